/* Drawing /initlogo.rle on the frame buffer. The file is runs of pixels: a count and a colour
 * each. */
#include "features/devices/logo.h"
#include "core/runner.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"

#include <linux/fb.h>
#include <linux/kd.h>

#define LOGO_PATH "/initlogo.rle"
#define SCREEN_PATH "/dev/graphics/fb0"
#define RUN_BYTES 4

static uint32_t convert_pixel(const struct screen *screen, unsigned rgb565)
{
    static const unsigned char shifts[] = {11, 5, 0, 16};
    static const unsigned char maxima[] = {31, 63, 31, 1};
    uint32_t pixel = 0;
    int i;

    rgb565 |= 1U << 16; /* opaque */
    for (i = 0; i < 4; i++) {
        uint32_t brightest = (1U << screen->channels[i].bits) - 1;

        pixel |= ((rgb565 >> shifts[i] & maxima[i]) * brightest + maxima[i] / 2U) / maxima[i]
                 << screen->channels[i].shift;
    }
    return pixel;
}

static int is_usable(const struct screen *screen)
{
    int i;

    for (i = 0; i < 4; i++)
        if (screen->channels[i].bits > 16 || screen->channels[i].shift > 31)
            return 0;
    return screen->bytes_per_pixel >= 2 && screen->bytes_per_pixel <= 4 && screen->width &&
           screen->width * screen->bytes_per_pixel <= screen->stride;
}

int logo_draw(const struct screen *screen, const unsigned char *runs, size_t length)
{
    size_t x = 0;
    size_t y = 0;
    size_t byte;

    if (!screen->pixels || !is_usable(screen))
        return fail("the screen must have 16, 24 or 32 bits a pixel");
    for (; length >= RUN_BYTES; runs += RUN_BYTES, length -= RUN_BYTES) {
        uint32_t pixel = convert_pixel(screen, (unsigned)runs[3] << 8 | runs[2]);
        unsigned count = (unsigned)runs[1] << 8 | runs[0];

        for (; count; count--) {
            if (y == screen->height)
                return fail("the picture is larger than the screen");
            for (byte = 0; byte < screen->bytes_per_pixel; byte++)
                screen->pixels[y * screen->stride + x * screen->bytes_per_pixel + byte] =
                    (unsigned char)(pixel >> 8 * byte);
            x++;
            if (x == screen->width) {
                x = 0;
                y++;
            }
        }
    }
    if (length)
        return fail("the file is cut short");
    return 0;
}

static int map_screen(int fd, struct screen *screen, struct fb_var_screeninfo *mode)
{
    const struct fb_bitfield *channels[4];
    struct fb_fix_screeninfo fixed;
    int i;

    if (ioctl(fd, FBIOGET_FSCREENINFO, &fixed) < 0)
        return -1;
    if (ioctl(fd, FBIOGET_VSCREENINFO, mode) < 0)
        return -1;
    screen->bytes_per_pixel = mode->bits_per_pixel / 8;
    screen->width = mode->xres;
    screen->height = mode->yres;
    screen->stride =
        fixed.line_length ? fixed.line_length : screen->width * screen->bytes_per_pixel;
    if (screen->stride * screen->height > fixed.smem_len)
        return fail("it has less memory than its mode needs");
    channels[0] = &mode->red;
    channels[1] = &mode->green;
    channels[2] = &mode->blue;
    channels[3] = &mode->transp;
    for (i = 0; i < 4; i++) {
        screen->channels[i].shift = channels[i]->offset;
        screen->channels[i].bits = channels[i]->length;
    }
    screen->pixels = mmap(NULL, fixed.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    if (screen->pixels == MAP_FAILED)
        return -1;
    return 0;
}

/* This is a child, whose exit cleans up. Without a text console there is none to keep away. */
static int draw_from_file(char **args)
{
    struct fb_var_screeninfo mode;
    struct contents logo;
    struct screen screen;
    int terminal = file_open("/dev/tty0", O_RDWR);
    int fd = file_open(SCREEN_PATH, O_RDWR);

    (void)args;
    memset(&screen, 0, sizeof(screen));
    if (fd < 0 || map_screen(fd, &screen, &mode) < 0)
        return fail_while(SCREEN_PATH);
    if (file_read(LOGO_PATH, &logo, NULL) < 0)
        return fail_while(LOGO_PATH);
    if (terminal >= 0 && ioctl(terminal, KDSETMODE, (void *)KD_GRAPHICS) < 0)
        log_failure("the console may write over the logo");
    if (logo_draw(&screen, (const unsigned char *)logo.text, logo.length) < 0)
        log_failure(LOGO_PATH);
    mode.xoffset = 0;
    mode.yoffset = 0;
    ioctl(fd, FBIOPAN_DISPLAY, &mode); /* some panels refresh only now; others refuse, harmlessly */
    return 0;
}

/* In a child, since a framebuffer's driver may be slow to open. */
int logo_show(char **args)
{
    if (!release->draws_logo || !file_exists(LOGO_PATH))
        return 0;
    return command_in_child(draw_from_file, args, NULL);
}
