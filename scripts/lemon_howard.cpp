// Times LEMON's HowardMmc on the logarithms of a CSV matrix: lemon_howard MATRIX.csv RUNS.
// Prints the spectral radius and the seconds of the quickest run. Reading, taking logarithms and
// building the graph are not timed.
#include <lemon/howard_mmc.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

int main(int argc, char** argv) {
    if (argc != 3) return 2;
    std::ifstream file(argv[1]);
    std::vector<std::pair<int, int>> arcs;
    std::vector<double> logs;
    int order = 0;
    for (std::string line, cell; std::getline(file, line); ++order) {
        std::istringstream cells(line);
        for (int column = 0; std::getline(cells, cell, ','); ++column) {
            if (cell.empty()) continue;
            const auto slash = cell.find('/');
            const double bottom = slash == std::string::npos ? 1 : std::stod(cell.substr(slash + 1));
            arcs.emplace_back(order, column);
            logs.push_back(std::log(std::stod(cell) / bottom));
        }
    }
    using Graph = lemon::StaticDigraph;
    Graph graph;
    graph.build(order, arcs.begin(), arcs.end());
    Graph::ArcMap<double> costs(graph);
    for (int k = 0; k < graph.arcNum(); ++k) costs[graph.arc(k)] = -logs[k];

    double mean = 0, seconds = INFINITY;
    for (int run = 0; run < std::stoi(argv[2]); ++run) {
        const auto start = std::chrono::steady_clock::now();
        lemon::HowardMmc<Graph, Graph::ArcMap<double>> howard(graph, costs);
        howard.findCycleMean();
        mean = -howard.cycleMean();
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        seconds = std::min(seconds, spent.count());
    }
    std::printf("%.17g %g\n", std::exp(mean), seconds);
}
