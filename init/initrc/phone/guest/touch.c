/* QEMU's tablet has a mouse's buttons, so Android does not take it for a touch screen. This makes
 * one through uinput, which is touched while the left button is down. */
#include "initrc/phone/guest/touch.h"
#include "lib/sys/file.h"
#include "lib/sys/print.h"

#include <linux/uinput.h>

#define TABLET_RANGE 32767

static int create_screen(void)
{
    static struct uinput_user_dev screen = {"Touch screen", {0, 0, 0, 0}, 0, {0}, {0}, {0}, {0}};
    static const struct {
        int request;
        long code;
    } abilities[] = {{UI_SET_EVBIT, EV_KEY},     {UI_SET_EVBIT, EV_ABS},
                     {UI_SET_KEYBIT, BTN_TOUCH}, {UI_SET_ABSBIT, ABS_X},
                     {UI_SET_ABSBIT, ABS_Y},     {UI_SET_PROPBIT, INPUT_PROP_DIRECT}};
    int fd = file_open("/dev/uinput", O_WRONLY);
    size_t i;

    screen.absmax[ABS_X] = TABLET_RANGE;
    screen.absmax[ABS_Y] = TABLET_RANGE;
    for (i = 0; i < COUNT_OF(abilities); i++)
        if (ioctl(fd, abilities[i].request, (void *)abilities[i].code) < 0)
            return -1;
    if (write_once(fd, &screen, sizeof(screen)) < 0 || ioctl(fd, UI_DEV_CREATE, NULL) < 0)
        return -1;
    return fd;
}

/* uinput drops the events that the screen cannot have. The tablet is grabbed, so that Android does
 * not get each event twice. */
int touch_relay(const char *tablet_path)
{
    struct input_event event;
    int tablet = file_open_blocking(tablet_path, O_RDONLY);
    int screen;

    if (tablet < 0 || ioctl(tablet, EVIOCGRAB, &event) < 0)
        return complain(tablet_path);
    screen = create_screen();
    while (screen >= 0 && read(tablet, &event, sizeof(event)) == sizeof(event)) {
        if (event.type == EV_KEY && event.code == BTN_LEFT)
            event.code = BTN_TOUCH;
        if (write_once(screen, &event, sizeof(event)) < 0)
            break;
    }
    return complain("the touch screen");
}
