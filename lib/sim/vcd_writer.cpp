#include "sim/vcd_writer.hpp"

#include "base/strings.hpp"

#include <system_error>

namespace segmentd::sim {
namespace {

// PulseView makes a sample of every tick, so no finer than the shortest time that the chips care about.
constexpr Duration tick_length = 100ns;

std::string code_for(std::size_t index) {
    std::string code;
    do {
        code += static_cast<char>('A' + index % 26);
        index /= 26;
    } while (index != 0);
    return code;
}

} // namespace

VcdWriter::VcdWriter(const std::string& path, const std::vector<std::string>& signals, Time start)
    : file_(path), start_(start) {
    if (!file_)
        throw std::system_error(errno, std::generic_category(), "cannot write the trace " + quote(path));
    file_ << "$timescale " << tick_length.count() << " ns $end\n$scope module segmentd $end\n";
    for (const auto& signal : signals) {
        const std::string& code = codes_[signal] = code_for(codes_.size());
        file_ << "$var wire 1 " << code << ' ' << signal << " $end\n";
    }
    file_ << "$upscope $end\n$enddefinitions $end\n#0\n";
}

// Readers drop the last change unless some time follows it.
VcdWriter::~VcdWriter() {
    file_ << '#' << tick_ + 100 << '\n';
}

void VcdWriter::connect(const std::string& signal, unsigned line) {
    const auto found = codes_.find(signal);
    if (found == codes_.end())
        return;
    for (auto& [number, other] : lines_)
        std::erase(other.codes, found->second);
    Line& target = lines_[line];
    target.codes.push_back(found->second);
    if (target.level != 'x')
        file_ << target.level << found->second << '\n';
}

void VcdWriter::feed(const Edge& edge) {
    Line& line = lines_[edge.line];
    // A line's first level counts from the start, or a decoder would see an edge where there was none.
    if (const std::int64_t tick = (edge.time - start_) / tick_length; tick > tick_ && line.level != 'x')
        file_ << '#' << (tick_ = tick) << '\n';
    line.level = edge.level ? '1' : '0';
    for (const auto& code : line.codes)
        file_ << line.level << code << '\n';
}

bool VcdWriter::flush() {
    return file_.flush().good();
}

} // namespace segmentd::sim
