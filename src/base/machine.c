#include "base/machine.h"

#include <fcntl.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

double machine_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Falls back on getrusage, which is second best: its peak survives an exec. */
static size_t status_bytes(const char *key) {
    char status[4096];
    int file = open("/proc/self/status", O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        ssize_t size = read(file, status, sizeof status - 1);
        close(file);
        status[size > 0 ? size : 0] = '\0';
        const char *line = strstr(status, key);
        if (line)
            return strtoul(line + strlen(key), NULL, 10) * 1024;
    }
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? (size_t)usage.ru_maxrss * 1024 : 0;
}

size_t machine_resident_bytes(void) {
    return status_bytes("VmRSS:");
}

size_t machine_peak_bytes(void) {
    return status_bytes("VmHWM:");
}

unsigned machine_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}
