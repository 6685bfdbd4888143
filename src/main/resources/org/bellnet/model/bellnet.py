# BellNet in TorchScript. Inside, action values are [batch, actions, states], on which the softmax
# is fastest. An `mdp` is (rewards, unavailable, row, next state, probability), a row being a * S + s.
class BellNet(Module):
  __parameters__ = []
  __buffers__ = []
  training : bool

  def forward(self: __torch__.BellNet, rewards: Tensor, transitions: Tensor, probabilities: Tensor,
              discount: Tensor, initial_q: Optional[Tensor]=None,
              layers: Optional[Tensor]=None) -> Tuple[Tensor, Tensor, Tensor]:
    mdp = self.encode(rewards, transitions, probabilities)
    assert discount.numel() == 1, "the discount must be one number"
    gamma = float(discount)
    assert gamma >= 0.0 and gamma < 1.0, "the discount must be at least 0 and below 1"
    depth = $LAYERS
    if layers is not None:
      depth = int(layers)
    assert depth >= 1, "layers must be at least 1"
    assert $SHARED or depth == $LAYERS, "only a model with shared weights runs at any depth"
    start = torch.zeros_like(rewards)
    if initial_q is not None:
      start = initial_q.type_as(rewards)
    assert start.size()[-2:] == rewards.size(), "the initial q must be [states, actions] or [batch, states, actions]"

    q = start.reshape([-1, rewards.size(0), rewards.size(1)]).transpose(1, 2).masked_fill(mdp[1], 0.0)
    q = self.$FORM(mdp, gamma, $COEFFICIENTS, depth, q)

    softmax = self.softmax_policy(mdp, q).transpose(1, 2).reshape(start.size()).contiguous()
    result = self.masked(mdp, q).transpose(1, 2).reshape(start.size()).contiguous()
    return (result, softmax, result.argmax(-1))

  def encode(self: __torch__.BellNet, rewards: Tensor, transitions: Tensor,
             probabilities: Tensor) -> Tuple[Tensor, Tensor, Tensor, Tensor, Tensor]:
    assert rewards.dim() == 2 and rewards.is_floating_point(), "rewards must be real, [states, actions]"
    assert transitions.dim() == 2 and transitions.size(1) == 3 and not transitions.is_floating_point(), "transitions must be integers, [count, 3]"
    assert probabilities.size() == [transitions.size(0)], "there must be one probability for each transition"
    states = rewards.size(0)
    state = transitions.select(1, 0).to(4)  # 4 is int64
    action = transitions.select(1, 1).to(4)
    successor = transitions.select(1, 2).to(4).contiguous()
    inside = (transitions >= 0).all(1) & (state < states) & (action < rewards.size(1)) & (successor < states)
    assert bool(inside.all()), "a transition names a state or an action that the rewards do not have"
    unavailable = rewards.t().isneginf().contiguous()
    assert not bool(unavailable.all(0).any()), "every state needs an action whose reward is not -inf"
    r = rewards.t().masked_fill(unavailable, 0.0).contiguous()
    return (r, unavailable, action * states + state, successor, probabilities.type_as(rewards))

  # q' = sum_j h_j P_pi^j r + h_(K+1) P_pi^(K+1) q, by Horner's rule.
  def paper(self: __torch__.BellNet, mdp: Tuple[Tensor, Tensor, Tensor, Tensor, Tensor], gamma: float,
            coefficients: List[List[float]], depth: int, q: Tensor) -> Tensor:
    for layer in range(depth):
      h = coefficients[layer % len(coefficients)]
      policy = self.softmax_policy(mdp, q)
      q = q * h[-1]
      for j in range(len(h) - 2, -1, -1):
        q = mdp[0] * h[j] + self.expect_next(mdp, (policy * q).sum([1]))
    return q

  # p = a_0 d; v' = v + p; then for j = 1..K: d = d - p + M p; p = a_j d + b_j p; v' = v' + p.
  def residual(self: __torch__.BellNet, mdp: Tuple[Tensor, Tensor, Tensor, Tensor, Tensor], gamma: float,
               coefficients: List[List[float]], depth: int, q: Tensor) -> Tensor:
    v = self.masked(mdp, q).amax([1])
    for layer in range(depth):
      c = coefficients[layer % len(coefficients)]
      order = len(c) // 2
      best, greedy = self.masked(mdp, mdp[0] + self.expect_next(mdp, v * gamma)).max(1, True)
      d = best.squeeze(1) - v
      p = d * c[0]
      correction = p
      for j in range(1, order + 1):
        d = self.expect_next(mdp, p * gamma).gather(1, greedy).squeeze(1) - p + d
        p = d * c[j] + p * c[order + j]
        correction = correction + p
      v = v + correction
    return mdp[0] + self.expect_next(mdp, v * gamma)

  def softmax_policy(self: __torch__.BellNet, mdp: Tuple[Tensor, Tensor, Tensor, Tensor, Tensor],
                     q: Tensor) -> Tensor:
    return (self.masked(mdp, q) / $TEMPERATURE).softmax(1)

  def masked(self: __torch__.BellNet, mdp: Tuple[Tensor, Tensor, Tensor, Tensor, Tensor],
             q: Tensor) -> Tensor:
    return q.masked_fill(mdp[1], float("-inf"))

  # P v: for each state and action, the expected value of the next state.
  def expect_next(self: __torch__.BellNet, mdp: Tuple[Tensor, Tensor, Tensor, Tensor, Tensor],
                  v: Tensor) -> Tensor:
    r, unavailable, row, successor, probability = mdp
    terms = v.gather(1, successor.expand([v.size(0), -1])) * probability
    sums = v.new_zeros([v.size(0), r.numel()]).scatter_add(1, row.expand([v.size(0), -1]), terms)
    return sums.view([v.size(0), r.size(0), r.size(1)])
