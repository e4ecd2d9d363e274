#include "bus/handlers.hpp"

#include "base/strings.hpp"
#include "config/error.hpp"
#include "display/limits.hpp"
#include "names.hpp"

namespace segmentd::bus {

int refuse(sd_bus_error* error) noexcept {
    const auto set = [&](std::string_view name, const std::exception& cause) {
        return sd_bus_error_set(error, std::string{name}.c_str(), printable(cause.what()).c_str());
    };
    try {
        throw;
    } catch (const display::InvalidArgument& cause) {
        return set(SD_BUS_ERROR_INVALID_ARGS, cause);
    } catch (const display::LimitExceeded& cause) {
        return set(SD_BUS_ERROR_LIMITS_EXCEEDED, cause);
    } catch (const config::Error& cause) {
        return set(bad_configuration_error, cause);
    } catch (const BusError& cause) {
        return set(cause.name(), cause);
    } catch (const std::bad_alloc&) {
        return sd_bus_error_set_const(error, SD_BUS_ERROR_NO_MEMORY, "segmentd is out of memory");
    } catch (const std::exception& cause) {
        return set(SD_BUS_ERROR_FAILED, cause);
    }
}

SlotHandle publish(sd_bus* bus, const std::string& path, const char* interface, const sd_bus_vtable* vtable,
                   void* object) {
    return acquire<SlotHandle>("cannot publish an object", [&](auto slot) {
        return sd_bus_add_object_vtable(bus, slot, path.c_str(), interface, vtable, object);
    });
}

} // namespace segmentd::bus
