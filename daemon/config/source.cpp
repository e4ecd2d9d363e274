#include "config/source.hpp"

#include "base/strings.hpp"
#include "system/files.hpp"

namespace segmentd::config {

Source::Source(std::string path, bool simulate) : name_(std::move(path)) {
    if (name_.empty()) {
        kind_ = simulate ? Kind::built_in : Kind::default_file;
        name_ = simulate ? "the built-in configuration" : SEGMENTD_CONFIG_FILE;
    }
}

Source::Loaded Source::load() const {
    std::optional<std::string> bytes;
    try {
        bytes = kind_ == Kind::built_in ? one_of_each_chip() : read_file(name_, max_file_bytes);
    } catch (const std::system_error& error) {
        throw Error(error.what());
    }
    if (!bytes && kind_ == Kind::given_file)
        throw Error("cannot read " + printable(name_) + ": there is no such file");
    return {bytes.value_or(""), parse(bytes.value_or(""), name_)};
}

void Source::check_cpu(const Config& config) const {
    if (const auto cpu = config.realtime.cpu; cpu && !engine::is_usable_cpu(*cpu))
        throw Error(printable(name_), config.cpu_line,
                    "realtime.cpu: there is no CPU " + std::to_string(*cpu) +
                        " to run on; use one that lscpu shows as online");
}

} // namespace segmentd::config
