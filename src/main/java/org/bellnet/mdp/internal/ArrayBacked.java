package org.bellnet.mdp.internal;

/** Lets {@link MdpArrays#of} reach an MDP's arrays without a method on the public class. */
public abstract class ArrayBacked {
  final MdpArrays arrays;

  protected ArrayBacked(MdpArrays arrays) {
    this.arrays = arrays;
  }
}
