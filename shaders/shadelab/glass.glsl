// Reflection at the boundary of a dielectric, and absorption inside it.

// The exact Fresnel reflectance for unpolarised light, which is 1 past the critical angle. As for refract(), eta is the
// index of the incident medium divided by that of the transmitting one.
float slFresnelReflectance(float cosIncident, float eta) {
    float sin2Refracted = eta * eta * (1.0 - cosIncident * cosIncident);
    if (sin2Refracted >= 1.0) {
        return 1.0;
    }
    float cosRefracted = sqrt(1.0 - sin2Refracted);
    float perpendicular = (eta * cosIncident - cosRefracted) / (eta * cosIncident + cosRefracted);
    float parallel = (cosIncident - eta * cosRefracted) / (cosIncident + eta * cosRefracted);
    return 0.5 * (perpendicular * perpendicular + parallel * parallel);
}

// The fraction of the light that is left after a distance d, by the Beer-Lambert law.
vec3 slTransmittance(vec3 absorption, float d) {
    return exp(-absorption * d);
}
