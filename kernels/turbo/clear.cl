/* Zeroes the messages of a batch's packs. A work-group has a pack.
 *
 * They take gigabytes on a large card, which is more than a driver's own fill can be trusted with. */
kernel void clear_messages(long pack_words, global uint* messages) {
  global uint* own = messages + get_group_id(0) * (size_t)pack_words;
  for (size_t word = get_local_id(0); word < (size_t)pack_words; word += get_local_size(0)) {
    own[word] = 0;
  }
}
