#pragma once

#include <algorithm>
#include <string>

namespace segmentd {

inline constexpr const char* bus_name = "io.segmentd1";
inline constexpr const char* manager_path = "/io/segmentd1";
inline constexpr const char* manager_interface = "io.segmentd1.Manager";
inline constexpr const char* display_interface = "io.segmentd1.Display";
inline constexpr const char* keypad_interface = "io.segmentd1.Keypad";
inline constexpr const char* simulation_interface = "io.segmentd1.Simulation";
inline constexpr const char* log_control_path = "/org/freedesktop/LogControl1";
inline constexpr const char* log_control_interface = "org.freedesktop.LogControl1";

inline constexpr const char* display_failed_error = "io.segmentd1.Error.DisplayFailed";
inline constexpr const char* bad_configuration_error = "io.segmentd1.Error.BadConfiguration";

inline std::string display_path(std::string name) {
    std::replace(name.begin(), name.end(), '-', '_');
    return std::string{manager_path} + "/displays/" + name;
}

} // namespace segmentd
