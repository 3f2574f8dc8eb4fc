/* Binding sockets in /dev/socket, for services and for init itself. */
#include "lib/sys/socket.h"
#include "lib/sys/buffer.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"

int socket_address(struct sockaddr_un *address, const char *name)
{
    memset(address, 0, sizeof(*address));
    address->sun_family = AF_UNIX;
    return text_format(address->sun_path, sizeof(address->sun_path), SOCKET_DIRECTORY "%s", name);
}

/* bind takes no mode. With this umask the socket is nobody's until it has its owner and mode. */
static int bind_unreachable(int fd, const struct sockaddr_un *address)
{
    mode_t usual = umask(0777);
    int result = bind(fd, (const struct sockaddr *)address, sizeof(*address));

    umask(usual);
    return result;
}

static int create_bound(const struct sockaddr_un *address, int type, const char *label)
{
    struct creation creation;
    int fd = -1;

    if (creation_begin(&creation, address->sun_path, S_IFSOCK, label) >= 0)
        fd = socket(AF_UNIX, type | SOCK_CLOEXEC, 0);
    if (fd < 0)
        fail_needing_option("UNIX");
    else if (bind_unreachable(fd, address) < 0)
        fd = close_after(fd, -1);
    creation_end(&creation);
    return fd;
}

int socket_create(const char *name, int type, mode_t mode, uid_t uid, gid_t gid, const char *label)
{
    struct sockaddr_un address;
    int fd;

    if (socket_address(&address, name) < 0)
        return -1;
    /* If either of these was needed and fails, bind says so. */
    mkdir(SOCKET_DIRECTORY, 0755);
    unlink(address.sun_path);
    fd = create_bound(&address, type, label);
    if (fd >= 0 &&
        (lchown(address.sun_path, uid, gid) < 0 || file_chmod(address.sun_path, mode) < 0))
        return close_after(fd, -1);
    return fd;
}

void socket_remove(const char *name)
{
    struct sockaddr_un address;

    if (socket_address(&address, name) >= 0)
        unlink(address.sun_path);
}
