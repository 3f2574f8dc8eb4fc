/* The environment for init's children, in one block of a fixed size.
 *
 * The C library's setenv needs malloc, and loses the old text at each change. Here an `export` that
 * fires a million times takes no more memory than the first. */
#include "lib/sys/environment.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

static char variables[ENVIRONMENT_BYTES_MAX] SPARSE; /* a word list of "name=value" */
static size_t used;
static int count;

int environment_check_name(const char *name)
{
    if (!*name || strchr(name, '='))
        return fail("'%s' cannot name an environment variable", name);
    return 0;
}

/* Returns the variable, or the empty string that ends the list. */
static char *find(const char *name)
{
    char *variable;

    for (variable = variables; *variable; variable += strlen(variable) + 1) {
        const char *rest = after_prefix(variable, name);

        if (rest && *rest == '=')
            break;
    }
    return variable;
}

/* old is the variable to replace, or the empty end of the list. */
static int replace(char *old, const char *name, const char *value)
{
    size_t old_size = 0;
    size_t size = strlen(name) + strlen(value) + sizeof("=");

    if (environment_check_name(name) < 0)
        return -1;
    if (*old)
        old_size = strlen(old) + 1;
    /* Checked before anything moves, so that a failure leaves the old value. */
    if (used - old_size + size >= sizeof(variables) ||
        (!*old && count == ENVIRONMENT_VARIABLES_MAX))
        return fail("the environment holds at most %d variables and %d bytes",
                    ENVIRONMENT_VARIABLES_MAX, ENVIRONMENT_BYTES_MAX - 1);
    if (!*old)
        count++;
    used -= old_size;
    memmove(old, old + old_size, used - (size_t)(old - variables));
    text_format(variables + used, size, "%s=%s", name, value);
    used += size;
    variables[used] = '\0';
    return 0;
}

const char *environment_get(const char *name)
{
    const char *variable = find(name);

    if (!*variable)
        return "";
    return variable + strlen(name) + 1;
}

int environment_set(const char *name, const char *value)
{
    return replace(find(name), name, value);
}

int environment_append(const char *name, const char *value)
{
    return replace(variables + used, name, value);
}

/* execve wants an array of pointers. Only a child needs that, so only a child builds it. */
int environment_exec(char *const *argv)
{
    char *list[ENVIRONMENT_VARIABLES_MAX + 1];
    char **end = list;
    char *variable;

    for (variable = variables; *variable; variable += strlen(variable) + 1)
        *end++ = variable;
    *end = NULL;
    execve(argv[0], argv, list);
    return fail_while("cannot execute %s", argv[0]);
}
