#include "targets.hpp"

#include <filesystem>
#include <fstream>

#include <gtest/gtest.h>

namespace segmentd::fuzz {
namespace {

TEST(FuzzCorpus, SeedsAndPastFindingsKeepEveryPromise) {
    for (const auto& [name, target] : {std::pair{"config", &config}, {"state", &state}, {"text", &text}}) {
        unsigned inputs = 0;
        for (const auto& entry : std::filesystem::directory_iterator{std::filesystem::path{FUZZ_CORPUS} / name}) {
            std::ifstream file{entry.path()};
            EXPECT_NO_THROW(target(std::string{std::istreambuf_iterator<char>{file}, {}})) << entry.path();
            ++inputs;
        }
        EXPECT_GT(inputs, 0U);
    }
}

} // namespace
} // namespace segmentd::fuzz
