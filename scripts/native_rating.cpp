// The limit that an exact rating can approach: native_rating MATRIX.csv.
// Reads the file, runs Howard's iteration and Floyd-Warshall on logarithms in doubles, with loops
// that the compiler vectorises, and prints the spectral radius and the two extreme contrasts.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

using Doubles = std::vector<double>;
constexpr double ABSENT = -1e300;

static Doubles read_logs(const char* path) {
    FILE* file = std::fopen(path, "rb");
    std::fseek(file, 0, SEEK_END);
    std::string text(std::ftell(file), 0);
    std::rewind(file);
    text.resize(std::fread(text.data(), 1, text.size(), file));
    Doubles logs;
    for (const char *at = text.data(), *end = at + text.size(); at < end; ++at) {
        double top = 0, bottom = 1;
        at = std::from_chars(at, end, top).ptr;
        if (*at == '/') at = std::from_chars(at + 1, end, bottom).ptr;
        logs.push_back(top > 0 ? std::log(top / bottom) : ABSENT);
    }
    return logs;
}

// The graph is strongly connected. Each node takes the mean of the cycle that its arc leads to.
static double cycle_mean(const Doubles& w, int n) {
    std::vector<int> next(n), walk(n), path;
    Doubles mean(n), value(n), key(n);
    for (int i = 0; i < n; ++i) next[i] = std::max_element(&w[i * n], &w[i * n] + n) - &w[i * n];
    for (;;) {
        std::fill(walk.begin(), walk.end(), -1);
        for (int start = 0; start < n; ++start) {
            int node = start;
            for (; walk[node] < 0; node = next[node]) walk[node] = start, path.push_back(node);
            const bool closes = walk[node] == start && !path.empty();
            if (closes) {
                const auto first = std::find(path.begin(), path.end(), node);
                double sum = 0;
                for (auto i = first; i != path.end(); ++i) sum += w[*i * n + next[*i]];
                mean[node] = sum / (path.end() - first);
            }
            for (; !path.empty(); path.pop_back()) {
                const int i = path.back(), j = next[i];
                if (closes && i == node) continue;
                mean[i] = j == node ? mean[node] : mean[j];
                value[i] = w[i * n + j] - mean[i] + value[j];
            }
        }
        const double best = *std::max_element(mean.begin(), mean.end());
        for (int j = 0; j < n; ++j) key[j] = mean[j] > best - 1e-11 ? value[j] : ABSENT;
        bool switched = false;
        for (int i = 0; i < n; ++i) {
            const double* row = &w[i * n];
            double most = ABSENT;
            for (int j = 0; j < n; ++j) most = std::max(most, row[j] + key[j]);
            if (most - best < key[i] + 1e-9 || most < ABSENT / 2) continue;
            for (next[i] = 0; row[next[i]] + key[next[i]] < most;) ++next[i];
            switched = true;
        }
        if (!switched) return best;
    }
}

int main(int argc, char** argv) {
    if (argc != 2) return 2;
    Doubles b = read_logs(argv[1]);
    const int n = std::lround(std::sqrt(b.size()));
    const double mean = cycle_mean(b, n);
    // Without this slack, rounding can leave a cycle above 0, which the closure would blow up.
    for (double& entry : b) entry -= mean + 1e-9 / n;
    for (int i = 0; i < n; ++i) b[i * n + i] = 0;
    for (int k = 0; k < n; ++k) {
        const double* __restrict pivot = &b[k * n];
        for (int i = 0; i < n; ++i) {
            if (i == k) continue;
            double* __restrict row = &b[i * n];
            const double via = row[k];
            for (int j = 0; j < n; ++j) row[j] = std::max(row[j], via + pivot[j]);
        }
    }
    const auto [low, high] = std::minmax_element(b.begin(), b.end());
    std::printf("%.17g %.17g %.17g\n", std::exp(mean), std::exp(*high), std::exp(-*low));
}
