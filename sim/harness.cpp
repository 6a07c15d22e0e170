// Lets another process clock a Verilated qechw_bench, whose ports are clk_i, stimulus_i and observed_o.
//
// A request on standard input is a 32-bit count of clock periods, then stimulus_i. In each period the inputs
// settle, observed_o is sampled and the clock rises. The periods end early once bit 0 of the sample is set.
// The reply on standard output is the number of periods run, then the last sample. All words are in host order.

#include <unistd.h>

#include <cstdint>
#include <cstdio>
#include <cstring>
#include <memory>
#include <vector>

#include "Vbench.h"
#include "verilated.h"

int main() {
  // What the design prints must not mix with the replies.
  FILE* replies = fdopen(dup(STDOUT_FILENO), "wb");
  dup2(STDERR_FILENO, STDOUT_FILENO);

  // Registers start with random contents, so that a missing reset shows.
  VerilatedContext context;
  context.randReset(2);
  context.randSeed(1);
  const auto bench = std::make_unique<Vbench>(&context);
  std::vector<char> sample(sizeof bench->observed_o);

  uint32_t limit = 0;
  while (fread(&limit, sizeof limit, 1, stdin) == 1 &&
         fread(bench->stimulus_i.data(), sizeof bench->stimulus_i, 1, stdin) == 1) {
    uint32_t periods = 0;
    for (bool done = false; !done && periods < limit; ++periods) {
      bench->clk_i = 0;
      bench->eval();
      done = (bench->observed_o[0] & 1) != 0;
      if (done || periods + 1 == limit) std::memcpy(sample.data(), bench->observed_o.data(), sample.size());
      context.timeInc(1);
      bench->clk_i = 1;
      bench->eval();
      context.timeInc(1);
      if (context.gotFinish()) return 1;
    }
    fwrite(&periods, sizeof periods, 1, replies);
    fwrite(sample.data(), sample.size(), 1, replies);
    fflush(replies);
  }
  bench->final();
  return 0;
}
