"""vendor_init.py OUT [32|64|1.6]: a static program with tables as a phone maker's init has them."""
import subprocess
import sys

SOURCE = r"""
struct id { const char *name; unsigned id; };
struct rule { const char *name; unsigned uid, gid; };
struct device { const char *name; unsigned mode, uid, gid; unsigned short prefix; };
const struct id ids[] = {{"root", 0}, {"system", 1000}, {"radio", 1001}, {"log", 1007},
    {"shell", 2000}, {"acme_diag", 3009}, {"nobody", 9999}};
const struct id more[] = {{"root", 0}, {"system", 1000}, {"acme_fm", 3010}};
struct rule properties[] = {{"ril.", 1001, 0}, {"net.", 1000, 0}, {"sys.", 1000, 0},
    {"acme.", 3009, 4000}, {0, 0, 0}};
struct rule control[] = {{"dumpstate", 2000, 1007}, {"ril-daemon", 1001, 1001}, {0, 0, 0}};
struct device devices[] = {{"init*", 0644, 0, 0, 0}, {"/dev/null", 0666, 0, 0, 0},
    {"/dev/diag1", 0600, 0, 0, 0}, {"/dev/diag", 0660, 3009, 1001, 1}, {0, 0, 0, 0, 0}};
const char *names[] = {"/init.secret.rc", "acme-stage", "/init.rc"};
void _start(void) {}
"""
if sys.argv[2:] == ["1.6"]:  # its rules for properties have no group
    SOURCE = SOURCE.replace("struct rule properties", "struct id properties").replace(
        '1001, 0}, {"net.", 1000, 0}, {"sys.", 1000, 0}', '1001}, {"net.", 1000}, {"sys.", 1000}').replace(
        "3009, 4000}, {0, 0, 0}", "3009}, {0, 0}")
compiler = "aarch64-linux-gnu-gcc" if sys.argv[2:] == ["64"] else "arm-linux-gnueabi-gcc"
subprocess.run([compiler, "-xc", "-", "-static", "-nostdlib", "-s", "-o", sys.argv[1]],
               input=SOURCE.encode(), check=True)
