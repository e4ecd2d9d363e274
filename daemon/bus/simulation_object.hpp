#pragma once

#include "live/hardware.hpp"
#include "live/supervisor.hpp"
#include "sdbus.hpp"

namespace segmentd::bus {

/// io.segmentd1.Simulation: what a display's model has decoded, and faults to try on it.
class SimulationObject {
public:
    SimulationObject(sd_bus* bus, const config::DisplayConfig& config, const Supervisor& supervisor,
                     Hardware& hardware);
    SimulationObject(const SimulationObject&) = delete;
    SimulationObject& operator=(const SimulationObject&) = delete;

private:
    static const sd_bus_vtable vtable[];

    struct Sight {
        std::vector<double> light;
        double current_ma = 0;
    };

    Sight glance(Duration span);
    Sight see(Duration span);
    void look(sd_bus_message* call);
    void set_key(sd_bus_message* call);
    void inject(sd_bus_message* call);
    void get_violations(sd_bus_message* reply);
    void with_socket(const std::function<void(sim::Rack::Socket&)>& use);

    const config::DisplayConfig& config_;
    const Supervisor& supervisor_;
    Hardware& hardware_;
    SlotHandle slot_;
};

} // namespace segmentd::bus
