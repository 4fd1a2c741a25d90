// λ from Boost.Graph's maximum_cycle_mean, in max-times or max-plus. On Debian it needs
// libboost-graph-dev:
//
//     g++ -O2 -o boost_adapter adapters/boost_adapter.cpp
//     maxtimes audit -- ./boost_adapter [EPSILON]
//
// EPSILON, such as 1e-12, replaces Boost's 0.005 as the least improvement worth making.

#define BOOST_BIND_GLOBAL_PLACEHOLDERS
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>
#include <boost/property_tree/json_parser.hpp>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>

using namespace boost;

using Arc = property<edge_weight_t, double, property<edge_index_t, int>>;
using Graph = adjacency_list<vecS, vecS, directedS, no_property, Arc>;

struct Chosen : mcr_float<> {
    static inline double least_improvement;
    static double epsilon() { return -least_improvement; }
};

template <typename Traits>
double cycle_mean(const Graph& graph, Traits traits) {
    return maximum_cycle_mean(graph, get(vertex_index, graph), get(edge_weight, graph),
                              get(edge_index, graph), nullptr, traits);
}

int main(int argc, char** argv) {
    if (argc > 1) Chosen::least_improvement = std::stod(argv[1]);
    for (std::string line; std::getline(std::cin, line);) {
        property_tree::ptree request;
        std::istringstream text(line);
        property_tree::read_json(text, request);
        const bool additive = request.get<std::string>("algebra") == "max-plus";
        const auto& rows = request.get_child("matrix");

        Graph graph(rows.size());
        int i = 0, arcs = 0;
        for (const auto& row : rows) {
            int j = 0;
            for (const auto& cell : row.second) {
                const double entry = std::stod(cell.second.data());  // also reads "-inf"
                const double weight = additive ? entry : std::log(entry);
                if (std::isfinite(weight)) add_edge(i, j, Arc(weight, arcs++), graph);
                ++j;
            }
            ++i;
        }
        const double mean = argc > 1 ? cycle_mean(graph, Chosen()) : cycle_mean(graph, mcr_float<>());
        std::cout << "{\"lambda\": " << std::setprecision(17) << (additive ? mean : std::exp(mean))
                  << "}" << std::endl;
    }
}
