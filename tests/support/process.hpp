#pragma once

#include "support/scratch.hpp"

#include <functional>

namespace shadelab::tests {

struct Finished {
    int status = 0; ///< 128 and the signal, if one ended it
    std::string out;
    std::string err;
};

/// A shell command, with the built `shadelab` first on its PATH and no display. It is ended if it outlives this.
class Process {
public:
    Process(const std::string& command, const Path& folder);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    Finished wait();
    /// Only a command that starts with `exec` gets the signal itself.
    void signal(int number) const;
    [[nodiscard]] std::string outputSoFar() const { return logs_.read("out"); }
    /// The processor time that it has used, in seconds.
    [[nodiscard]] double busySeconds() const;
    /// False while its main thread runs, or waits for a core or for the disk.
    [[nodiscard]] bool isAsleep() const;

private:
    Scratch logs_;
    int id_ = 0;
};

inline Finished run(const std::string& command, const Scratch& folder) {
    return Process{command, folder.path()}.wait();
}

/// A private X server of 1280x720.
class XServer {
public:
    XServer();
    /// `DISPLAY=:N`, to stand before a command.
    [[nodiscard]] std::string variable() const;
    /// Four bytes a pixel, in rows from the top.
    [[nodiscard]] std::string screen() const;

private:
    Scratch folder_;
    Process process_;
};

/// Polls until the condition holds. The limit is for a hang, not a measure of speed.
bool eventually(const std::function<bool()>& condition);

} // namespace shadelab::tests
