// Times GiNaC's compile_ex as timing.rs times the others.
//
// The file named by the argument has the inputs on its first line, then one output on each. The
// program prints the seconds to compile, the seconds a call, and a checksum.

#include <ginac/ginac.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>
#include <sstream>
#include <vector>

static double now() {
    using namespace std::chrono;
    return duration<double>(steady_clock::now().time_since_epoch()).count();
}

template <class Run> static double quickest(Run run) {
    double least = INFINITY;
    for (const double start = now(); now() - start < 0.4;) {
        const double before = now();
        run();
        least = std::min(least, now() - before);
    }
    return least;
}

int main(int, char **arguments) {
    std::ifstream file(arguments[1]);
    GiNaC::parser read;
    GiNaC::lst inputs, outputs;
    std::string line;
    std::getline(file, line);
    std::istringstream names(line);
    for (std::string name; names >> name;) inputs.append(read(name));
    while (std::getline(file, line)) outputs.append(read(line));

    GiNaC::FUNCP_CUBA function;
    const double ready = quickest([&] { GiNaC::compile_ex(outputs, inputs, function); });

    const int count = 256, n = inputs.nops(), m = outputs.nops();
    std::vector<double> points(count * n), values(count * m);
    for (size_t i = 0; i < points.size(); i++) points[i] = 0.5 + i * i % 1009 / 1009.0;
    const double all = quickest([&] {
        for (int p = 0; p < count; p++) function(&n, &points[p * n], &m, &values[p * m]);
    });
    double checksum = 0;
    for (double value : values) checksum += std::fabs(value);
    std::cout.precision(17);
    std::cout << ready << ' ' << all / count << ' ' << checksum << '\n';
}
