// The rows of operations.rs, in its order and by its method. Prints the seconds of each.
#include <chrono>
#include <iostream>
#include <ginac/ginac.h>
using namespace GiNaC;
using Clock = std::chrono::steady_clock;

const int BATCH = 64;

template <class T> void keep(const T &value) { asm volatile("" : : "r"(&value) : "memory"); }

template <class First, class Second, class Work> void row(First first, Second second, Work work) {
    Clock::duration least = Clock::duration::max();
    for (auto start = Clock::now(); Clock::now() - start < std::chrono::milliseconds(200);) {
        std::vector<std::pair<ex, ex>> inputs;
        for (int i = 0; i < BATCH; i++) inputs.emplace_back(first(), second());
        auto before = Clock::now();
        for (auto &[f, g] : inputs) keep(work(f, g));
        least = std::min(least, Clock::now() - before);
    }
    std::cout << std::chrono::duration<double>(least).count() / BATCH << "\n";
}

#define MAKE(formula) [&]() -> ex { return formula; }
#define ROW(first, second, work) row(MAKE(first), MAKE(second), [&](ex &f, ex &g) { return work; })

int main() {
    // Held as `ex`, so that using a symbol does not copy it.
    const ex x = symbol("x"), y = symbol("y"), z = symbol("z");
    auto p = MAKE(2*pow(x, 2) + 3*x*y + numeric(1, 2));
    auto q = MAKE(x*y - 5*pow(y, 2) + z);
    auto wave = MAKE(pow(x, 2)*sin(x*y));
    ROW(0, 0, p());
    ROW(0, 0, 2*pow(x, 2) + sin(y));
    ROW(0, 0, (x + 1)/(x*y - 2));
    ROW(x, y, f + g);
    ROW(p(), q(), f + g);
    ROW(2*pow(x, 2), 3*x*y, f*g);
    ROW(p(), q(), f*g);
    ROW(p(), 0, f.diff(ex_to<symbol>(x)));
    ROW(wave(), 0, f.diff(ex_to<symbol>(x)));
    ROW(p(), 3, f.subs(x == g));
    ROW(wave(), z + 1, f.subs(x == g));
    ROW(p(), p(), f.is_equal(g));
    ROW(p(), q(), f.is_equal(g));
    ROW(p(), q(), f.compare(g));
    ROW(p(), 0, (f = g, 0));
}
