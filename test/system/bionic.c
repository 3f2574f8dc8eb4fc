/* Reading and setting properties as Android's C library does. */
#include "system/bionic.h"
#include "support/harness.h"
#include "system/machine.h"

#define TRIE_DATA 128
#define TRIE_SPARE (TRIE_DATA + 20)

static const volatile char *area;

static uint32_t word_at_offset(uint32_t offset)
{
    return __atomic_load_n((const volatile uint32_t *)(const volatile void *)(area + offset),
                           __ATOMIC_ACQUIRE);
}

static const char *text_at(uint32_t offset)
{
    return (const char *)(uintptr_t)(area + offset);
}

const char *area_layout(void)
{
    static pid_t mapped_for;
    static size_t size;
    struct stat info;
    int fd = mapped_for == machine.pid ? -1 : open(machine_path("/dev/__properties__"), O_RDONLY);

    /* Until init has written to it, the page may not be there to read. */
    if (fd >= 0 && fstat(fd, &info) == 0 && info.st_blocks > 0) {
        if (area)
            munmap((void *)(uintptr_t)area, size);
        size = (size_t)info.st_size;
        area = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
        mapped_for = machine.pid;
    }
    if (fd >= 0)
        close(fd);
    if (mapped_for != machine.pid || word_at_offset(8) != 0x504f5250)
        return "none";
    return word_at_offset(12) == 0x45434f76   ? "flat"
           : word_at_offset(12) == 0xfc6ed0ab ? "trie"
                                              : "none";
}

/* Both return the offset of the entry's serial, or 0. */
static uint32_t find_flat(const char *name)
{
    uint32_t count = word_at_offset(0), i;

    for (i = 0; i < count; i++) {
        uint32_t word = word_at_offset(32 + 4 * i);

        if (word >> 24 == strlen(name) && same(text_at(word & 0xffffff), name))
            return (word & 0xffffff) + 32;
    }
    return 0;
}

static uint32_t find_trie(const char *name)
{
    const char *part = name;
    uint32_t node = 0, entry;

    do {
        uint32_t length = (uint32_t)strcspn(part, ".");

        for (node = word_at_offset(TRIE_DATA + node + 16); node;) {
            int order = (int)length - (int)word_at_offset(TRIE_DATA + node);

            order = order ? order : strncmp(part, text_at(TRIE_DATA + node + 20), length);
            if (!order)
                break;
            node = word_at_offset(TRIE_DATA + node + (order < 0 ? 8 : 12));
        }
        part += length;
    } while (node && *part++);
    entry = node ? word_at_offset(TRIE_DATA + node + 4) : 0;
    return entry && same(text_at(TRIE_DATA + entry + 96), name) ? TRIE_DATA + entry : 0;
}

const char *get_property(const char *name)
{
    static char value[256];
    int is_trie = same(area_layout(), "trie");
    uint32_t entry = is_trie                       ? find_trie(name)
                     : same(area_layout(), "flat") ? find_flat(name)
                                                   : 0,
             serial;

    if (!entry)
        return NULL;
    if (is_trie && after_prefix(name, "ro.") && word_at_offset(entry) & 1 << 16)
        return text_at(entry + word_at_offset(entry + 4 + 56));
    do {
        while ((serial = word_at_offset(entry)) & 1 && !is_trie)
            continue;
        memcpy(value, text_at(serial & 1 ? TRIE_SPARE : entry + 4), serial >> 24);
        value[serial >> 24] = '\0';
        __atomic_thread_fence(__ATOMIC_ACQUIRE);
    } while (serial != word_at_offset(entry));
    return value;
}

int property_equals(const char *name, const char *value)
{
    const char *actual = get_property(name);

    return actual && same(actual, value);
}

/* The kernel notes who connects. Only root here can see into the machine, hence the directory. */
static int try_to_connect(int fd, uid_t uid)
{
    struct sockaddr_un address = {AF_UNIX, "property_service"};
    int result = chdir(machine_path("/dev/socket"));

    if (result == 0 && uid)
        must(setegid(uid) < 0 ? -1 : seteuid(uid), "cannot become %u", uid);
    if (result == 0)
        result = connect(fd, (const struct sockaddr *)&address, sizeof(address));
    must(seteuid(0) < 0 || setegid(0) < 0 ? -1 : chdir("/"), "cannot become root again");
    return result;
}

int connect_as(uid_t uid)
{
    static const struct timeval patience = {PATIENCE_MS / 1000, 0};
    int fd = (int)must(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), "no socket"), result;

    signal(SIGPIPE, SIG_IGN);
    must(setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience)), "no timeout");
    result = try_to_connect(fd, uid);
    if (result < 0)
        AWAIT((result = try_to_connect(fd, uid)) == 0);
    if (result < 0)
        machine_fail(__FILE__, __LINE__, "the property service does not accept");
    return fd;
}

void fill_v1(char *message, const char *name, const char *value)
{
    const uint32_t command = 1;

    memset(message, 0, V1_BYTES);
    memcpy(message, &command, 4);
    memcpy(message + 4, name, strnlen(name, 32));
    memcpy(message + 36, value, strnlen(value, 92));
}

void set_v1(const char *name, const char *value, uid_t uid)
{
    char message[V1_BYTES];
    int fd = connect_as(uid);

    fill_v1(message, name, value);
    if (write_all(fd, message, sizeof(message)) < 0 || read(fd, message, 1) != 0)
        machine_fail(__FILE__, __LINE__, formatted("%s was not acknowledged by closing", name));
    close(fd);
}

static size_t put_counted(char *message, const char *text)
{
    uint32_t length = (uint32_t)strlen(text);

    memcpy(message, &length, 4);
    memcpy(message + 4, text, length + 1);
    return 4 + length;
}

int set_v2(const char *name, const char *value, uid_t uid)
{
    static char message[65536];
    uint32_t word = 0x20001;
    size_t length = 4;
    int fd = connect_as(uid), reply;

    memcpy(message, &word, 4);
    length += put_counted(message + length, name);
    length += put_counted(message + length, value);
    write_all(fd, message, length); /* init may refuse before it has read it all */
    reply = read(fd, &word, 4) == 4 ? (int)word : -1;
    close(fd);
    return reply;
}
