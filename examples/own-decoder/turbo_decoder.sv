// A log-MAP decoder of the turbo code in code.json: qircc8 inside qircc8, 5 logical qubits in 23.
//
// One trellis section serves both codes. It runs forwards and then backwards over the inner code, does the same over
// the outer code, and repeats that four times. The syndrome picks each section's transitions.
//
// A Pauli is numbered I, X, Y, Z = 0, 1, 2, 3. A belief is four signed log-likelihoods in quarters of a nat, with I at
// the low end. Larger is likelier.
module turbo_decoder (
  input  wire        clk,
  input  wire        rst,
  // A frame is taken when start is high and busy is low.
  input  wire        start,
  output wire        busy,
  // The inner code's 12 bits, below the outer code's 6.
  input  wire [17:0] syndrome,
  // How unlikely I, X, Y and Z are on a physical qubit: five unsigned bits each.
  input  wire [19:0] penalties,
  // The correction holds from done until ack.
  output wire        done,
  input  wire        ack,
  output reg  [9:0]  correction
);
  localparam W = 12;
  localparam signed [W-1:0] NOTHING = -1024, RULED_OUT = -256, LIMIT = 63;
  localparam [1:0] LAST_ROUND = 3;
  localparam [3:0] LAST_INNER = 10, LAST_OUTER = 4, OUTER_TAIL = 10;
  localparam [2:0] IDLE = 0, OPEN = 1, FORWARD = 2, TURN = 3, BACKWARD = 4, DONE = 5;

  // The outer code's physical qubit that is the logical qubit of an inner section.
  function [3:0] interleave(input [3:0] section);
    case (section)
      0:       interleave = 7;
      1:       interleave = 2;
      2:       interleave = 9;
      3:       interleave = 4;
      4:       interleave = 0;
      5:       interleave = 6;
      6:       interleave = 10;
      7:       interleave = 3;
      8:       interleave = 8;
      9:       interleave = 1;
      default: interleave = 5;
    endcase
  endfunction

  // The encoder: {next state, first qubit, second qubit} from {state, logical qubit, ancilla's Z} and the ancilla's X.
  function [5:0] encode(input [4:0] branch, input ancilla_x);
    reg [2:0] z, x;
    begin
      {z, x} = {6{branch[4]}} & 6'd37 ^ {6{^branch[4:3]}} & 6'd35
             ^ {6{branch[2]}} & 6'd55 ^ {6{^branch[2:1]}} & 6'd57
             ^ {6{branch[0]}} & 6'd58 ^ {6{ancilla_x}} & 6'd54;
      encode = {z[2], z[2] ^ x[2], z[1], z[1] ^ x[1], z[0], z[0] ^ x[0]};
    end
  endfunction

  function signed [W-1:0] at(input [4*W-1:0] belief, input [1:0] pauli);
    at = belief[pauli*W+:W];
  endfunction

  // ln(e^a + e^b)
  function signed [W-1:0] max_star(input signed [W-1:0] a, input signed [W-1:0] b);
    reg signed [W-1:0] gap;
    begin
      gap      = a > b ? a - b : b - a;
      max_star = (a > b ? a : b) + (gap == 0 ? 12'sd3 : gap < 4 ? 12'sd2 : gap < 9 ? 12'sd1 : 12'sd0);
    end
  endfunction

  // The same belief, with 0 for I.
  function [4*W-1:0] ratios(input [4*W-1:0] belief);
    ratios = {at(belief, 3) - at(belief, 0), at(belief, 2) - at(belief, 0), at(belief, 1) - at(belief, 0), 12'd0};
  endfunction

  function [W-1:0] clip(input signed [W-1:0] ratio);
    clip = ratio > LIMIT ? LIMIT : ratio < -LIMIT ? -LIMIT : ratio;
  endfunction

  // What a posterior adds to its prior.
  function [4*W-1:0] extrinsic(input [4*W-1:0] posterior, input [4*W-1:0] prior);
    reg [4*W-1:0] gain;
    begin
      gain      = ratios(posterior);
      extrinsic = {
        clip(at(gain, 3) - at(prior, 3)), clip(at(gain, 2) - at(prior, 2)), clip(at(gain, 1) - at(prior, 1)), 12'd0
      };
    end
  endfunction

  function [1:0] likeliest(input [4*W-1:0] belief);
    reg [1:0] low, high;
    begin
      low       = at(belief, 1) > at(belief, 0) ? 2'd1 : 2'd0;
      high      = at(belief, 3) > at(belief, 2) ? 2'd3 : 2'd2;
      likeliest = at(belief, high) > at(belief, low) ? high : low;
    end
  endfunction

  reg [2:0]     phase;
  reg [1:0]     round;
  reg           outer;
  reg [3:0]     t;
  reg [11:0]    inner_checks;
  reg [5:0]     outer_checks;
  reg [4*W-1:0] channel;
  // The forward metrics on the way out, and the backward metrics on the way home.
  reg [4*W-1:0] metric;
  reg [4*W-1:0] trail[0:10];
  // The last word of either code on each qubit that they share, in the outer code's order.
  reg [4*W-1:0] shared[0:10];

  wire [11:0]    checks = outer ? {6'd0, outer_checks} : inner_checks;
  wire [3:0]     first_place = {t[2:0], 1'b0};
  wire [3:0]     second_place = {t[2:0], 1'b1};
  wire [3:0]     logical_place = interleave(t);
  wire [4*W-1:0] first_prior = outer ? shared[first_place] : channel;
  wire [4*W-1:0] second_prior = outer ? shared[second_place] : channel;
  wire [4*W-1:0] logical_prior = outer || round == 0 ? 0 : shared[logical_place];

  // The section: its 32 branches, taken one after the other.
  reg [4*W-1:0]      stepped, logical_sum, first_sum, second_sum;
  reg [1:0]          state, logical, next, first, second;
  reg signed [W-1:0] gamma, path;
  integer            branch;

  always @* begin
    stepped     = {4{NOTHING}};
    logical_sum = {4{NOTHING}};
    first_sum   = {4{NOTHING}};
    second_sum  = {4{NOTHING}};
    for (branch = 0; branch < 32; branch = branch + 1) begin
      {state, logical}      = branch[4:1];
      {next, first, second} = encode(branch[4:0], checks[t+1]);
      gamma                 = at(first_prior, first) + at(second_prior, second) + at(logical_prior, logical);
      path                  = at(trail[t], state) + gamma + at(metric, next);
      if (phase == FORWARD) begin
        stepped[next*W+:W] = max_star(at(stepped, next), at(metric, state) + gamma);
      end else begin
        stepped[state*W+:W]       = max_star(at(stepped, state), at(metric, next) + gamma);
        logical_sum[logical*W+:W] = max_star(at(logical_sum, logical), path);
        if (outer) begin
          first_sum[first*W+:W]   = max_star(at(first_sum, first), path);
          second_sum[second*W+:W] = max_star(at(second_sum, second), path);
        end
      end
    end
  end

  assign busy = phase != IDLE;
  assign done = phase == DONE;

  always @(posedge clk) begin
    case (phase)
      IDLE: if (start) begin
        {outer_checks, inner_checks} <= syndrome;
        channel <= ratios({
          -{7'd0, penalties[19:15]}, -{7'd0, penalties[14:10]}, -{7'd0, penalties[9:5]}, -{7'd0, penalties[4:0]}
        });
        round <= 0;
        outer <= 0;
        phase <= OPEN;
      end
      // A code's first syndrome bit says whether its memory starts as X or Y.
      OPEN: begin
        metric <= checks[0] ? {RULED_OUT, 12'd0, 12'd0, RULED_OUT} : {12'd0, RULED_OUT, RULED_OUT, 12'd0};
        t      <= 0;
        phase  <= FORWARD;
      end
      FORWARD: begin
        trail[t] <= metric;
        metric   <= ratios(stepped);
        if (t == (outer ? LAST_OUTER : LAST_INNER)) phase <= TURN;
        else t <= t + 1;
      end
      // A code's memory ends as its last physical qubit.
      TURN: begin
        metric <= outer ? shared[OUTER_TAIL] : channel;
        if (outer) shared[OUTER_TAIL] <= extrinsic(metric, 0);
        phase <= BACKWARD;
      end
      BACKWARD: begin
        metric <= ratios(stepped);
        if (outer) begin
          shared[first_place]  <= extrinsic(first_sum, first_prior);
          shared[second_place] <= extrinsic(second_sum, second_prior);
          correction           <= {correction[7:0], likeliest(logical_sum)};
        end else begin
          shared[logical_place] <= extrinsic(logical_sum, logical_prior);
        end
        if (t != 0) begin
          t <= t - 1;
        end else begin
          outer <= !outer;
          if (outer) round <= round + 1;
          phase <= outer && round == LAST_ROUND ? DONE : OPEN;
        end
      end
      default: if (ack) phase <= IDLE;
    endcase
    if (rst) phase <= IDLE;
  end
endmodule
