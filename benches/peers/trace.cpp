// Prints the seconds and the number of terms for the number of vectors in its argument.
#include <chrono>
#include <iostream>
#include <ginac/ginac.h>
using namespace GiNaC;

int main(int, char **argv) {
    symbol D("D");
    std::vector<symbol> p(std::stoi(argv[1]));
    scalar_products products;
    ex string = dirac_ONE();
    for (size_t i = 0; i < p.size(); i++) {
        string *= dirac_slash(p[i], D);
        for (size_t j = 0; j < i; j++) products.add(p[i], p[j], symbol());
    }
    auto start = std::chrono::steady_clock::now();
    ex trace = dirac_trace(string).simplify_indexed(products).expand();
    std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::cout << time.count() << " " << trace.nops();
}
