/* Who might use each device up to Android 2.2, whose init had no ueventd.rc and held such a table
 * itself. No two rows for one release give a node different access, so their order is free. */
#include "features/devices/ueventd/ueventd.h"
#include "lib/release/release.h"

static const struct {
    const char *path, *mode, *user, *group;
    unsigned char first, last;
} devices[] = {
    {"/dev/adsp/*", "0660", "system", "audio", 16, 22},
    {"/dev/akm8973_aot", "0640", "compass", "system", 20, 22},
    {"/dev/akm8973_daemon", "0640", "compass", "system", 20, 22},
    {"/dev/akm8976_aot", "0640", "compass", "system", 16, 22},
    {"/dev/akm8976_daemon", "0640", "compass", "system", 16, 22},
    {"/dev/akm8976_pffd", "0640", "compass", "system", 16, 22},
    {"/dev/alarm", "0664", "system", "radio", 16, 22},
    {"/dev/android_adb", "0660", "adb", "adb", 16, 22},
    {"/dev/android_adb_enable", "0660", "adb", "adb", 16, 22},
    {"/dev/ashmem", "0666", "root", "root", 16, 22},
    {"/dev/audience_a1026*", "0660", "system", "audio", 20, 22},
    {"/dev/binder", "0666", "root", "root", 16, 22},
    {"/dev/bma150", "0640", "compass", "system", 20, 22},
    {"/dev/cam", "0660", "root", "camera", 16, 22},
    {"/dev/cm3602", "0640", "compass", "system", 20, 22},
    {"/dev/diag", "0660", "radio", "radio", 20, 22},
    {"/dev/diag_arm9", "0660", "radio", "radio", 20, 22},
    {"/dev/eac", "0660", "root", "audio", 16, 22},
    {"/dev/full", "0666", "root", "root", 16, 22},
    {"/dev/graphics/*", "0660", "root", "graphics", 16, 22},
    {"/dev/htc-acoustic", "0660", "system", "audio", 16, 22},
    {"/dev/hw3d", "0660", "system", "graphics", 16, 16},
    {"/dev/input/*", "0660", "root", "input", 16, 22},
    {"/dev/kgsl", "0666", "root", "root", 20, 22},
    {"/dev/lightsensor", "0640", "system", "system", 20, 22},
    {"/dev/log/*", "0662", "root", "log", 16, 22},
    {"/dev/msm_audio_ctl", "0660", "system", "audio", 20, 22},
    {"/dev/msm_audpre", "0660", "system", "audio", 16, 22},
    {"/dev/msm_camera/*", "0660", "system", "system", 16, 22},
    {"/dev/msm_hw3dc", "0666", "root", "root", 20, 22},
    {"/dev/msm_hw3dm", "0660", "system", "graphics", 20, 22},
    {"/dev/msm_mp3*", "0660", "system", "audio", 16, 22},
    {"/dev/msm_pcm_ctl*", "0660", "system", "audio", 16, 22},
    {"/dev/msm_pcm_in*", "0660", "system", "audio", 16, 22},
    {"/dev/msm_pcm_out*", "0660", "system", "audio", 16, 22},
    {"/dev/msm_snd*", "0660", "system", "audio", 16, 22},
    {"/dev/mt9t013", "0660", "system", "system", 16, 22},
    {"/dev/null", "0666", "root", "root", 16, 22},
    {"/dev/oncrpc/*", "0660", "root", "system", 16, 22},
    {"/dev/pmem", "0660", "system", "graphics", 16, 22},
    {"/dev/pmem_adsp*", "0660", "system", "audio", 16, 22},
    {"/dev/pmem_camera*", "0660", "system", "camera", 16, 22},
    {"/dev/pmem_gpu*", "0660", "system", "graphics", 16, 16},
    {"/dev/ppp", "0660", "radio", "vpn", 16, 22},
    {"/dev/ptmx", "0666", "root", "root", 16, 22},
    {"/dev/q6venc", "0660", "system", "audio", 20, 22},
    {"/dev/qemu_trace", "0666", "system", "system", 16, 22},
    {"/dev/qmi", "0640", "radio", "radio", 16, 22},
    {"/dev/qmi0", "0640", "radio", "radio", 16, 22},
    {"/dev/qmi1", "0640", "radio", "radio", 16, 22},
    {"/dev/qmi2", "0640", "radio", "radio", 16, 22},
    {"/dev/random", "0666", "root", "root", 16, 22},
    {"/dev/smd0", "0640", "radio", "radio", 16, 22},
    {"/dev/snd/*", "0660", "system", "audio", 22, 22},
    {"/dev/snd/dsp", "0660", "system", "audio", 20, 22},
    {"/dev/snd/dsp1", "0660", "system", "audio", 20, 22},
    {"/dev/snd/mixer", "0660", "system", "audio", 20, 22},
    {"/dev/tpa2018d1*", "0660", "system", "audio", 22, 22},
    {"/dev/ts0710mux*", "0640", "radio", "radio", 20, 22},
    {"/dev/tty", "0666", "root", "root", 16, 22},
    {"/dev/tty0", "0660", "root", "system", 16, 22},
    {"/dev/ttyHS0", "0600", "bluetooth", "bluetooth", 16, 22},
    {"/dev/ttyMSM0", "0600", "bluetooth", "bluetooth", 16, 22},
    {"/dev/tun", "0640", "vpn", "vpn", 16, 22},
    {"/dev/uinput", "0600", "bluetooth", "bluetooth", 16, 16},
    {"/dev/uinput", "0660", "system", "bluetooth", 20, 22},
    {"/dev/urandom", "0666", "root", "root", 16, 22},
    {"/dev/vdec", "0660", "system", "audio", 20, 22},
    {"/dev/zero", "0666", "root", "root", 16, 22},
};

void release_for_each_device(device_visitor *visit)
{
    size_t i;

    for (i = 0; i < COUNT_OF(devices); i++)
        if (release_is_within(devices[i].first, devices[i].last))
            visit(devices[i].path, devices[i].mode, devices[i].user, devices[i].group);
}
