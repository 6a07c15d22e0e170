// The yardstick for speed: a plain single-threaded turbo decoder in double-precision probabilities, over all transitions.
// It shares no code with the product, down to reading the seeds. Paulis are numbered 2z + x here: I, X, Z, Y.

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <vector>

namespace {

using Qubit = std::array<double, 4>;
using Metrics = std::vector<double>;

constexpr Qubit kUniform = {0.25, 0.25, 0.25, 0.25};

template <typename T>
void Normalize(T& values) {
  const double scale = 1 / std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values) value = value * scale + 1e-100;
}

// States and qubits have two bits per wire, the first wire lowest.
struct Transition {
  uint32_t from, logical, to, physical;
};

// `spec` is n, k, m, ebits, then the seed's 2(n + m) numbers.
class Encoder {
 public:
  explicit Encoder(const int* spec)
      : n(spec[0]), k(spec[1]), m(spec[2]), ebits(spec[3]), ancillas(n - k - ebits), seed_(spec + 4, spec + 4 + 2 * (n + m)) {
    for (uint32_t syndrome = 0; syndrome < 1u << SyndromeBits(); ++syndrome) {
      trellises.emplace_back();
      for (uint32_t free = 0; free < 1u << (2 * (m + k) + ancillas); ++free) trellises.back().push_back(Follow(free, syndrome));
    }
  }

  int SyndromeBits() const { return ancillas + 2 * ebits; }

  const int n, k, m, ebits, ancillas;
  std::vector<std::vector<Transition>> trellises;  // by syndrome word

 private:
  Transition Follow(uint32_t free, uint32_t syndrome) const {
    const int wires = n + m;
    uint32_t image = 0, out = 0;
    for (int wire = 0; wire < wires; ++wire) {
      const int ancilla = wire - m - k, ebit = ancilla - ancillas;
      const uint32_t z = ancilla < 0 ? free >> (2 * wire + 1) : ebit < 0 ? free >> (2 * (m + k) + ancilla) : syndrome >> (ancillas + 2 * ebit);
      const uint32_t x = ancilla < 0 ? free >> (2 * wire) : ebit < 0 ? syndrome >> ancilla : syndrome >> (ancillas + 2 * ebit + 1);
      image ^= (z & 1) * seed_[wire] ^ (x & 1) * seed_[wires + wire];
    }
    for (int wire = 0; wire < wires; ++wire) {
      out |= (((image >> (2 * wires - 1 - wire)) & 1) * 2 + ((image >> (wires - 1 - wire)) & 1)) << (2 * wire);
    }
    const uint32_t states = 1u << (2 * m);
    return {free % states, free / states % (1u << (2 * k)), out % states, out / states};
  }

  const std::vector<uint32_t> seed_;
};

// The joint prior of some independent qubits.
void Joint(const Qubit* priors, int count, Metrics& joint) {
  joint.assign(size_t{1} << (2 * count), 1.0);
  for (size_t word = 0; word < joint.size(); ++word) {
    for (int j = 0; j < count; ++j) joint[word] *= priors[j][(word >> (2 * j)) & 3];
  }
}

// Each qubit's share of a joint posterior, without its own prior.
void Extrinsics(const Metrics& posterior, const Qubit* priors, int count, Qubit* extrinsics) {
  for (int j = 0; j < count; ++j) {
    extrinsics[j] = {};
    for (size_t word = 0; word < posterior.size(); ++word) extrinsics[j][(word >> (2 * j)) & 3] += posterior[word];
    for (int e = 0; e < 4; ++e) extrinsics[j][e] /= priors[j][e];
    Normalize(extrinsics[j]);
  }
}

class Row {
 public:
  Row(const Encoder& encoder, int sections, const uint8_t* syndrome, const Qubit& physical, bool is_outer)
      : logical_prior(sections * encoder.k, kUniform), logical_extrinsic(logical_prior),
        physical_prior(sections * encoder.n + encoder.m, physical), physical_extrinsic(physical_prior),
        e_(encoder), sections_(sections), is_outer_(is_outer), words_(sections),
        alpha_(sections + 1, Metrics(size_t{1} << (2 * encoder.m), 1.0)), beta_(alpha_) {
    for (size_t state = 0; state < alpha_[0].size(); ++state) {
      for (int j = 0; j < e_.m; ++j) {
        if (((state >> (2 * j)) & 1) != syndrome[j]) alpha_[0][state] = 0;
      }
    }
    for (int t = 0; t < sections; ++t) {
      for (int bit = 0; bit < e_.SyndromeBits(); ++bit) words_[t] |= syndrome[e_.m + t * e_.SyndromeBits() + bit] << bit;
    }
    next_alpha_ = alpha_;
  }

  void Sweep() {
    for (int t = 0; t < sections_; ++t) Update<true, false>(t, alpha_[t + 1]);
    for (int t = sections_ - 1; t >= 0; --t) Update<false, true>(t, alpha_[t + 1]);
  }

  void UpdateAll() {
    for (int t = 0; t < sections_; ++t) Update<true, true>(t, next_alpha_[t + 1]);
    alpha_.swap(next_alpha_);
  }

  std::vector<Qubit> logical_prior, logical_extrinsic, physical_prior, physical_extrinsic;

 private:
  template <bool kForward, bool kBackward>
  void Update(int t, Metrics& to) {
    const bool last = t == sections_ - 1;
    const Qubit* memory_prior = physical_prior.data() + sections_ * e_.n;
    if (last) Joint(memory_prior, e_.m, beta_[t + 1]);
    Joint(&logical_prior[t * e_.k], e_.k, logical_);
    Joint(&physical_prior[t * e_.n], e_.n, physical_);
    const Metrics &alpha = alpha_[t], &beta = beta_[t + 1];
    Metrics& from = beta_[t];
    if (kForward) std::fill(to.begin(), to.end(), 0.0);
    if (kBackward) {
      std::fill(from.begin(), from.end(), 0.0);
      logical_sum_.assign(logical_.size(), 0.0);
      physical_sum_.assign(physical_.size(), 0.0);
    }

    for (const Transition& edge : e_.trellises[words_[t]]) {
      const double gamma = logical_[edge.logical] * physical_[edge.physical], a = alpha[edge.from], b = beta[edge.to];
      if (kForward) to[edge.to] += a * gamma;
      if (kBackward) {
        from[edge.from] += gamma * b;
        logical_sum_[edge.logical] += a * gamma * b;
        if (is_outer_) physical_sum_[edge.physical] += a * gamma * b;
      }
    }

    if (kForward) Normalize(to);
    if (!kBackward) return;
    Normalize(from);
    Extrinsics(logical_sum_, &logical_prior[t * e_.k], e_.k, &logical_extrinsic[t * e_.k]);
    if (!is_outer_) return;
    Extrinsics(physical_sum_, &physical_prior[t * e_.n], e_.n, &physical_extrinsic[t * e_.n]);
    if (last) {
      Metrics posterior(to.size());
      for (size_t state = 0; state < to.size(); ++state) posterior[state] = to[state] * beta[state];
      Extrinsics(posterior, memory_prior, e_.m, physical_extrinsic.data() + sections_ * e_.n);
    }
  }

  const Encoder& e_;
  const int sections_;
  const bool is_outer_;
  std::vector<uint32_t> words_;
  std::vector<Metrics> alpha_, beta_, next_alpha_;
  Metrics logical_, physical_, logical_sum_, physical_sum_;
};

}  // namespace

// Decodes one frame, by the parallel schedule or else the conventional one. Writes I, X, Y, Z for each logical qubit.
extern "C" void baseline_decode(const int* outer_spec, const int* inner_spec, int sections, const int* permutation, double p,
                                int parallel, int iterations, const uint8_t* syndrome, double* posteriors) {
  const Encoder outer_encoder(outer_spec), inner_encoder(inner_spec);
  const int links = sections * outer_encoder.n + outer_encoder.m, inner_sections = links / inner_encoder.k;
  Row inner(inner_encoder, inner_sections, syndrome, {1 - p, p / 3, p / 3, p / 3}, false);
  Row outer(outer_encoder, sections, syndrome + inner_encoder.m + inner_sections * inner_encoder.SyndromeBits(), kUniform, true);
  const auto deinterleave = [&] {
    for (int i = 0; i < links; ++i) outer.physical_prior[permutation[i]] = inner.logical_extrinsic[i];
  };
  for (int iteration = 0; iteration < iterations; ++iteration) {
    if (parallel) {
      inner.UpdateAll();
      outer.UpdateAll();
      deinterleave();
    } else {
      inner.Sweep();
      deinterleave();
      outer.Sweep();
    }
    for (int i = 0; i < links; ++i) inner.logical_prior[i] = outer.physical_extrinsic[permutation[i]];
  }
  for (const Qubit& qubit : outer.logical_extrinsic) {
    for (const int pauli : {0, 1, 3, 2}) *posteriors++ = qubit[pauli];
  }
}
