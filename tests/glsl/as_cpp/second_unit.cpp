// A second translation unit with the same header: the program links only if everything in it is inline.
#include <fixture.hpp>
