// Precompiled: these take most of each test file's time.
#include <chrono>
#include <filesystem>
#include <functional>
#include <random>
#include <thread>

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
