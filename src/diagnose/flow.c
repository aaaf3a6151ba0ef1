#include "diagnose/flow.h"

#include "base/bits.h"

#include <string.h>

#define UNSEEN (-1)
#define MOST_EDGES (1 << 22)

typedef struct {
  HrNeed *needs;
  int n_needs;
  int n_slots;
  int *left;      /* by slot */
  int *flow;      /* by slot, n_needs each */
  int *slot_from; /* by slot, the need that the search came from */
  int *need_from; /* by need, the slot that the search came from; n_slots for the first */
  int *queue;
  int n_reached;
  gint64 work;
} Network;

static int *edge(const Network *network, int need, int slot)
{
  return &network->flow[slot * network->n_needs + need];
}

static int spare(const Network *network, int need, int slot)
{
  return network->needs[need].most_per_slot - *edge(network, need, slot);
}

static void reach_users(Network *network, int slot)
{
  network->work += network->n_needs;
  for (int other = 0; other < network->n_needs; other++) {
    if (network->need_from[other] == UNSEEN && *edge(network, other, slot) > 0) {
      network->need_from[other] = slot;
      network->queue[network->n_reached++] = other;
    }
  }
}

/* A slot with capacity left that the need reaches by displacing others, or UNSEEN. */
static int search(Network *network, int first)
{
  memset(network->slot_from, UNSEEN, sizeof(int) * network->n_slots);
  memset(network->need_from, UNSEEN, sizeof(int) * network->n_needs);
  network->need_from[first] = network->n_slots;
  network->queue[0] = first;
  network->n_reached = 1;
  for (int head = 0; head < network->n_reached; head++) {
    int need = network->queue[head];

    network->work += network->n_slots;
    for (int slot = 0; slot < network->n_slots; slot++) {
      if (network->slot_from[slot] != UNSEEN || !hr_bits_have(network->needs[need].slots, slot) ||
          spare(network, need, slot) == 0)
        continue;
      network->slot_from[slot] = need;
      if (network->left[slot] > 0)
        return slot;
      reach_users(network, slot);
    }
  }
  return UNSEEN;
}

static void augment(Network *network, int first, int last_slot)
{
  int amount =
      MIN(network->needs[first].need - network->needs[first].got, network->left[last_slot]);

  for (int slot = last_slot; slot != network->n_slots;) {
    int need = network->slot_from[slot];

    amount = MIN(amount, spare(network, need, slot));
    slot = network->need_from[need];
    if (slot != network->n_slots)
      amount = MIN(amount, *edge(network, need, slot));
  }
  for (int slot = last_slot; slot != network->n_slots;) {
    int need = network->slot_from[slot];

    *edge(network, need, slot) += amount;
    slot = network->need_from[need];
    if (slot != network->n_slots)
      *edge(network, need, slot) -= amount;
  }
  network->left[last_slot] -= amount;
  network->needs[first].got += amount;
}

static void fill_greedily(Network *network, int index)
{
  HrNeed *need = &network->needs[index];

  for (int slot = 0; slot < network->n_slots && need->got < need->need; slot++) {
    int amount = MIN(MIN(need->need - need->got, need->most_per_slot), network->left[slot]);

    if (hr_bits_have(need->slots, slot)) {
      *edge(network, index, slot) = amount;
      network->left[slot] -= amount;
      need->got += amount;
    }
  }
}

int hr_flow_shortfall(HrNeed *needs, int n_needs, const int *capacities, int n_slots, gint64 *work)
{
  gint64 n_edges = (gint64)n_needs * n_slots;

  if (n_edges == 0 || n_edges > MOST_EDGES || *work <= 0)
    return 0;

  g_autofree int *left = g_memdup2(capacities, sizeof(int) * n_slots);
  g_autofree int *flow = g_new0(int, n_edges);
  g_autofree int *slot_from = g_new(int, n_slots);
  g_autofree int *need_from = g_new(int, n_needs);
  g_autofree int *queue = g_new(int, n_needs);
  Network network = {needs, n_needs, n_slots, left, flow, slot_from, need_from, queue, 0, n_edges};
  int shortfall = 0;

  for (int i = 0; i < n_needs; i++) {
    needs[i].got = 0;
    needs[i].blamed = FALSE;
    fill_greedily(&network, i);
  }
  for (int i = 0; i < n_needs && network.work < *work; i++) {
    int slot = 0;

    while (needs[i].got < needs[i].need && (slot = search(&network, i)) != UNSEEN)
      augment(&network, i, slot);
    shortfall += needs[i].need - needs[i].got;
    for (int k = 0; slot == UNSEEN && k < network.n_reached; k++)
      needs[queue[k]].blamed = TRUE;
  }
  *work -= network.work;
  return *work > 0 ? shortfall : 0;
}
