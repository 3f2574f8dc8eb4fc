/* Stands for Android's framework in the test of the home screen. It tries what the two kernel
 * modules offer, paints the screen, and only then logs what ActivityManager would. */
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "lib/sys/syscall.h"

#define THREAD_POINTER (*(volatile unsigned long *)0xffff0ff0)
#define SET_THREAD_POINTER 0xf0005
#define ASHMEM_SET_SIZE 0x40047703
#define ASHMEM_GET_SIZE 0x7704
#define BINDER_VERSION 0xc0046209
#define WIDTH 320
#define HEIGHT 480

static void log_entry(char priority, const char *tag, const char *message)
{
    char entry[256];
    size_t tag_size = strlen(tag) + 1;
    size_t message_size = strlen(message) + 1;
    int fd = file_open("/dev/log/main", O_WRONLY);

    entry[0] = priority;
    memcpy(entry + 1, tag, tag_size);
    memcpy(entry + 1 + tag_size, message, message_size);
    close_after(fd, write_once(fd, entry, 1 + tag_size + message_size));
}

static void expect(int holds, const char *what)
{
    if (holds)
        return;
    log_entry(6, "Zygote", what);
    _exit(1);
}

static void *map(int fd, size_t size)
{
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

    expect(pages != MAP_FAILED, "mmap");
    return pages;
}

/* The child sets a pointer of its own, and writes through a mapping of its own. */
static void try_thread_pointer_and_ashmem(void)
{
    int fd = file_open("/dev/ashmem", O_RDWR);
    int status = -1;
    const char *shared;

    expect(ioctl(fd, ASHMEM_SET_SIZE, (void *)5000) == 0, "ashmem's size is not taken");
    expect(ioctl(fd, ASHMEM_GET_SIZE, NULL) == 5000, "ashmem's size is not kept");
    shared = map(fd, 5000);
    sys_call(SET_THREAD_POINTER, 0x1110, 0, 0, 0, 0);
    expect(THREAD_POINTER == 0x1110, "the thread pointer is not set");
    if (fork() == 0) {
        sys_call(SET_THREAD_POINTER, 0x2220, 0, 0, 0, 0);
        ((char *)map(fd, 5000))[4999] = 'x';
        _exit(THREAD_POINTER != 0x2220);
    }
    waitpid(-1, &status, 0);
    expect(status == 0 && THREAD_POINTER == 0x1110, "the thread pointer is not switched");
    expect(shared[4999] == 'x', "ashmem is not shared");
}

static void try_binder(void)
{
    long version = 0;

    ioctl(file_open("/dev/binder", O_RDWR), (int)BINDER_VERSION, &version);
    expect(version == 7, "binder has another protocol");
}

/* Red above, and blue below. */
static void paint(void)
{
    uint16_t *pixels =
        map(file_open("/dev/graphics/fb0", O_RDWR), sizeof(*pixels) * WIDTH * HEIGHT);
    int i;

    for (i = 0; i < WIDTH * HEIGHT; i++)
        pixels[i] = i < WIDTH * HEIGHT / 2 ? 0xf800 : 0x001f;
}

static NOT_INLINED void boot(void)
{
    expect(!file_exists("/system/lib/hw/gralloc.acme.so"), "the phone's gralloc is still there");
    expect(file_exists("/system/lib/hw/gralloc.default.so"), "cannot load gralloc\nat all");
    try_thread_pointer_and_ashmem();
    try_binder();
    paint();
    log_entry(4, "ActivityManager",
              "Starting: Intent { cat=[android.intent.category.HOME] cmp=acme/.Home }");
    log_entry(4, "ActivityManager", "Displayed acme/.Home: +1s");
}

int main(void)
{
    protector_start();
    boot();
    for (;;)
        sleep_ms(-1);
}
