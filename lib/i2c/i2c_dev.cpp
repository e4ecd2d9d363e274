#include "i2c/i2c_dev.hpp"

#include "base/handle.hpp"

#include <algorithm>
#include <fcntl.h>
#include <filesystem>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

namespace segmentd::i2c {
namespace {

void throw_if_failed(int result, const char* call) {
    if (result < 0)
        throw std::system_error(errno, std::generic_category(), call);
}

/// Looks before the file is opened, since opening another kind of device may block or have effects.
unsigned number_of_bus(const std::string& path) {
    constexpr unsigned i2c_dev_major = 89;
    struct stat status = {};
    throw_if_failed(stat(path.c_str(), &status), "stat");
    if (!S_ISCHR(status.st_mode) || major(status.st_rdev) != i2c_dev_major)
        throw std::system_error(ENOTTY, std::generic_category());
    return minor(status.st_rdev);
}

class I2cDevClient final : public Client {
public:
    explicit I2cDevClient(const Target& target)
        : bus_number_(number_of_bus(target.bus)), file_(::open(target.bus.c_str(), O_RDWR | O_CLOEXEC), "open"),
          address_(static_cast<std::uint16_t>(target.address)) {
        unsigned long functions = 0;
        throw_if_failed(ioctl(file_.get(), I2C_FUNCS, &functions), "I2C_FUNCS");
        if ((functions & I2C_FUNC_I2C) == 0)
            throw std::system_error(EOPNOTSUPP, std::generic_category());
        // Only this call tells whether a kernel driver has the address. I2C_RDWR would write to it regardless.
        throw_if_failed(ioctl(file_.get(), I2C_SLAVE, static_cast<unsigned long>(address_)), "I2C_SLAVE");
    }

    unsigned bus_number() const override { return bus_number_; }

    int write(Bytes bytes) noexcept override {
        i2c_msg message{};
        message.addr = address_;
        message.len = static_cast<std::uint16_t>(bytes.size());
        message.buf = const_cast<std::uint8_t*>(bytes.data()); // the kernel only reads it
        i2c_rdwr_ioctl_data transfer{};
        transfer.msgs = &message;
        transfer.nmsgs = 1;
        const int done = ioctl(file_.get(), I2C_RDWR, &transfer);
        if (done < 0)
            return -errno;
        return done == 1 ? 0 : -EIO;
    }

private:
    unsigned bus_number_;
    FileDescriptor file_;
    std::uint16_t address_;
};

} // namespace

Survey I2cDev::survey() {
    std::error_code ignored; // a kernel without I²C has neither directory
    Survey found;
    found.has_i2c_dev = std::filesystem::exists("/sys/class/i2c-dev", ignored);
    for (const auto& entry : std::filesystem::directory_iterator{"/sys/bus/i2c/devices", ignored}) {
        // Chips are listed here too, as "1-0070" or, under ACPI, as "i2c-NAME:00".
        const std::string name = entry.path().filename();
        if (name.starts_with("i2c-") && name.find(':') == std::string::npos)
            found.buses.push_back("/dev/" + name);
    }
    std::sort(found.buses.begin(), found.buses.end());
    return found;
}

std::unique_ptr<Client> I2cDev::open(const Target& target) {
    return std::make_unique<I2cDevClient>(target);
}

} // namespace segmentd::i2c
