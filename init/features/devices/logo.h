/* The boot logo: /initlogo.rle, which is pairs of 16-bit words, a count and an RGB565 pixel. */
#ifndef LOGO_H
#define LOGO_H

#include "lib/sys/system.h"

struct screen {
    unsigned char *pixels; /* at least stride * height bytes */
    size_t width, height, stride, bytes_per_pixel;
    struct {
        unsigned shift, bits;
    } channels[4]; /* red, green, blue, alpha */
};

/* Draws as much as fits. Fails, after that, if the picture is too large or is cut short. */
int logo_draw(const struct screen *screen, const unsigned char *runs, size_t length);

#endif
