// Added to a shader whose values are wanted. OpenGL 4.1 gives a shader no buffer to append to, so the shader is run once
// for each value, and keeps only the one that sl_wantedRecord counts to.

uniform int sl_wantedRecord;
int sl_recordCount = 0;
int sl_recordSite = 0;
uvec4 sl_recordBits = uvec4(0);

bool sl_record(int site, uvec4 bits) {
    if (sl_recordCount++ == sl_wantedRecord) {
        sl_recordSite = site;
        sl_recordBits = bits;
    }
    return true;
}
