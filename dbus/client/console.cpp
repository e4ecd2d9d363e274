#include "client/console.hpp"

#include "base/strings.hpp"

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

namespace segmentd {

void note(std::string_view text) {
    std::fprintf(stderr, "%s: %s\n", program_invocation_short_name, printable(text).c_str());
}

void flush_output() {
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

std::string_view environment(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr ? value : "";
}

} // namespace segmentd
