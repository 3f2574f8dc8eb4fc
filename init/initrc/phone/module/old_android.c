/* SPDX-License-Identifier: GPL-2.0 */
/* What Android up to 4.0 expects of its kernel, and Debian's lacks: the thread pointer in the
 * vectors page, ashmem, the log devices and the power files. It is loaded only inside the virtual
 * machine of initrc phone, which must have one processor.
 *
 * Linux lets a module use kprobes and shmem only if it declares the GPL. That licence applies to
 * this file alone. Like all kernel code, it is written in GNU C. */
#include <linux/file.h>
#include <linux/kprobes.h>
#include <linux/miscdevice.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/shmem_fs.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include <asm/thread_notify.h>
#include <asm/unistd.h>

/* The thread pointer. Programs for ARMv5 read it from the end of the vectors page, where Linux
 * keeps it only on processors that have no register for it. */

#define VECTORS_PAGE 0xffff0000
#define POINTER_OFFSET 0xff0

static unsigned long *thread_pointer;

/* That page is read-only at its own address, so it is written through its alias in low memory.
 * The processor itself translates the address. */
static unsigned long *find_thread_pointer(void)
{
    unsigned long physical;

    asm volatile("mcr p15, 0, %1, c7, c8, 0; isb; mrc p15, 0, %0, c7, c4, 0"
                 : "=r"(physical)
                 : "r"(VECTORS_PAGE));
    if (physical & 1)
        return NULL;
    return phys_to_virt(physical & PAGE_MASK) + POINTER_OFFSET;
}

static int thread_switched(struct notifier_block *block, unsigned long event, void *next)
{
    struct thread_info *thread = next;

    if (event == THREAD_NOTIFY_SWITCH)
        *thread_pointer = thread->tp_value[0];
    return NOTIFY_DONE;
}

/* The arguments of arm_syscall are the call's number and the caller's registers. */
static int arm_call_made(struct kprobe *probe, struct pt_regs *arguments)
{
    const struct pt_regs *caller = (const struct pt_regs *)arguments->ARM_r1;

    if (arguments->ARM_r0 == __ARM_NR_set_tls)
        *thread_pointer = caller->ARM_r0;
    return 0;
}

static struct notifier_block switch_notifier = {.notifier_call = thread_switched};
static struct kprobe call_probe = {.symbol_name = "arm_syscall", .pre_handler = arm_call_made};

/* ashmem. Each open file is a region, which is given a size and then mapped. */

#define ASHMEM_IOCTL_TYPE 0x77
enum { ASHMEM_SET_SIZE = 3, ASHMEM_GET_SIZE = 4 };

struct region {
    unsigned long size;
    struct file *memory; /* NULL until the first mmap */
};

static DEFINE_MUTEX(regions_lock);

static int ashmem_open(struct inode *inode, struct file *file)
{
    file->private_data = kzalloc(sizeof(struct region), GFP_KERNEL);
    if (!file->private_data)
        return -ENOMEM;
    return 0;
}

static int ashmem_release(struct inode *inode, struct file *file)
{
    struct region *region = file->private_data;

    if (region->memory)
        fput(region->memory);
    kfree(region);
    return 0;
}

/* Names, protection masks and pinning are accepted and have no effect: no page is ever purged. */
static long ashmem_ioctl(struct file *file, unsigned int request, unsigned long argument)
{
    struct region *region = file->private_data;

    if (_IOC_TYPE(request) != ASHMEM_IOCTL_TYPE)
        return -ENOTTY;
    if (_IOC_NR(request) == ASHMEM_GET_SIZE)
        return region->size;
    if (_IOC_NR(request) != ASHMEM_SET_SIZE)
        return 0;
    if (region->memory)
        return -EINVAL;
    region->size = argument;
    return 0;
}

static struct file *memory_of(struct region *region)
{
    struct file *memory;

    mutex_lock(&regions_lock);
    memory = region->memory;
    if (!memory)
        memory = shmem_file_setup("dev/ashmem", PAGE_ALIGN(region->size), VM_NORESERVE);
    if (!IS_ERR(memory))
        region->memory = memory;
    mutex_unlock(&regions_lock);
    return memory;
}

static int ashmem_mmap(struct file *file, struct vm_area_struct *mapping)
{
    struct region *region = file->private_data;
    struct file *memory;

    if (!region->size)
        return -EINVAL;
    memory = memory_of(region);
    if (IS_ERR(memory))
        return PTR_ERR(memory);
    vma_set_file(mapping, memory);
    return memory->f_op->mmap(memory, mapping);
}

static const struct file_operations ashmem_operations = {.owner = THIS_MODULE,
                                                         .open = ashmem_open,
                                                         .release = ashmem_release,
                                                         .unlocked_ioctl = ashmem_ioctl,
                                                         .mmap = ashmem_mmap};

/* The log devices. An entry becomes one line of the kernel's log, and cannot be read back. */

#define ENTRY_BYTES_MAX 512 /* a longer one ends in dots */

/* An entry is a priority, a tag and a message. Each of the two texts ends in a NUL. */
static ssize_t log_write(struct kiocb *request, struct iov_iter *bytes)
{
    static const char priorities[] = "??VDIWEF";
    char entry[ENTRY_BYTES_MAX] = "";
    size_t whole = iov_iter_count(bytes);
    size_t length = copy_from_iter(entry, sizeof(entry) - 2, bytes);
    char *tag = entry + 1;
    char *message = tag + strlen(tag) + 1;

    if (message >= entry + length)
        return whole;
    strreplace(tag, '\n', ' ');
    strreplace(message, '\n', ' ');
    printk(KERN_DEBUG "logcat: %c/%s(%d): %s%s\n", priorities[entry[0] & 7], tag, current->tgid,
           message, whole > length ? "..." : "");
    return whole;
}

/* The entries of the event log are binary, and are dropped. */
static ssize_t events_write(struct kiocb *request, struct iov_iter *bytes)
{
    return iov_iter_count(bytes);
}

static const struct file_operations log_operations = {.owner = THIS_MODULE,
                                                      .write_iter = log_write};
static const struct file_operations events_operations = {.owner = THIS_MODULE,
                                                         .write_iter = events_write};

static struct miscdevice devices[] = {{MISC_DYNAMIC_MINOR, "ashmem", &ashmem_operations},
                                      {MISC_DYNAMIC_MINOR, "log_main", &log_operations},
                                      {MISC_DYNAMIC_MINOR, "log_system", &log_operations},
                                      {MISC_DYNAMIC_MINOR, "log_radio", &log_operations},
                                      {MISC_DYNAMIC_MINOR, "log_events", &events_operations}};

/* /sys/android_power. Without it Android takes its screen to be off, and ignores all input. So a
 * window needs these files. Writes to them do nothing. */

static bool has_power_files;
module_param(has_power_files, bool, 0);

static ssize_t power_store(struct kobject *directory, struct kobj_attribute *file, const char *text,
                           size_t length)
{
    return length;
}

static ssize_t power_show(struct kobject *directory, struct kobj_attribute *file, char *text)
{
    return 0;
}

static struct kobj_attribute power_files[] = {
    {{"acquire_partial_wake_lock", 0666}, power_show, power_store},
    {{"release_wake_lock", 0666}, power_show, power_store},
    {{"request_state", 0666}, power_show, power_store}};

static int add_power_files(void)
{
    struct kobject *directory = kobject_create_and_add("android_power", NULL);
    int result = directory ? 0 : -ENOMEM;
    size_t i;

    for (i = 0; result == 0 && i < ARRAY_SIZE(power_files); i++)
        result = sysfs_create_file(directory, &power_files[i].attr);
    return result;
}

/* The module is never unloaded. After a failure the loader stops the machine, so nothing is
 * undone here. */
static int __init old_android_start(void)
{
    int result;
    size_t i;

    thread_pointer = find_thread_pointer();
    if (!thread_pointer || num_online_cpus() > 1)
        return -ENODEV;
    result = register_kprobe(&call_probe);
    if (result == 0)
        result = thread_register_notifier(&switch_notifier);
    for (i = 0; result == 0 && i < ARRAY_SIZE(devices); i++)
        result = misc_register(&devices[i]);
    if (result == 0 && has_power_files)
        result = add_power_files();
    return result;
}

module_init(old_android_start);
MODULE_DESCRIPTION("The thread pointer, ashmem and the log devices, for Android up to 4.0");
MODULE_LICENSE("GPL");
