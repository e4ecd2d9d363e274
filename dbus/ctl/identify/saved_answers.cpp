#include "identify/saved_answers.hpp"

#include "base/strings.hpp"
#include "client/console.hpp"

#include <fstream>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

namespace fs = std::filesystem;

fs::path state_home() {
    const fs::path chosen = environment("XDG_STATE_HOME");
    return chosen.is_absolute() ? chosen : fs::path{environment("HOME")} / ".local/state";
}

void replace(const fs::path& path, const std::string& contents) {
    fs::create_directories(path.parent_path());
    const fs::path temporary = path.string() + ".new";
    std::ofstream file{temporary};
    file << contents << std::flush;
    if (!file)
        throw std::system_error(errno, std::generic_category(), temporary);
    fs::rename(temporary, path);
}

} // namespace

SavedAnswers::SavedAnswers(const DisplayInfo& display, std::string_view subject)
    : path_(state_home() / "segmentctl" / fmt::format("{}.{}", display.name, subject)),
      heading_(fmt::format("{} {}x{}", display.chip, display.grids, display.segments)) {}

Answers SavedAnswers::read() const {
    Answers answers;
    std::ifstream file{path_};
    std::string line;
    std::getline(file, line);
    if (line != heading_)
        return answers;
    while (std::getline(file, line)) {
        const std::size_t space = std::min(line.find(' '), line.size());
        if (const auto number = parse_unsigned(line.substr(0, space)))
            answers[*number] = trim(line.substr(space));
    }
    return answers;
}

void SavedAnswers::write(const Answers& answers) {
    std::string contents = heading_ + '\n';
    for (const auto& [number, answer] : answers)
        contents += fmt::format("{} {}\n", number, answer);
    try {
        if (!answers.empty())
            replace(path_, contents);
        else if (fs::exists(path_))
            fs::remove(path_);
        failed_ = false;
    } catch (const std::system_error& error) {
        if (!failed_)
            note(fmt::format("cannot keep the answers for a later run: {}", error.what()));
        failed_ = true;
    }
}

std::string SavedAnswers::whereabouts() const {
    if (failed_ || read().empty())
        return "no answers are kept";
    return fmt::format("the answers are kept in {}, and the same command carries on from there", path_.string());
}

} // namespace segmentd::ctl
