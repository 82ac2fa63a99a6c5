package org.vnav.core.internal.pipeline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;

/**
 * Commits a motion only if every guard certifies it together with one backup. Otherwise the
 * platform goes on with the backup that was committed last. Not thread-safe.
 */
public final class Shield<M> {
  public static final Reason HALTED =
      new Notice(Reason.Level.WARN, "halted: following the backup to rest");

  private final Platform<M> platform;
  private final Policy<M> policy;
  private final List<Guard<? super M>> guards;
  private final Predicate<M> commitIfCertified = this::offerWithBackup;

  /** For each guard: whether it certified the last backup, and whether that no longer holds. */
  private final boolean[] certified;

  private final boolean[] lost;
  private final boolean[] verdicts;
  private boolean committed;
  private boolean halted;

  public Shield(Platform<M> platform, Policy<M> policy, List<? extends Guard<? super M>> guards) {
    this.platform = platform;
    this.policy = policy;
    this.guards = List.copyOf(guards);
    certified = new boolean[guards.size()];
    lost = new boolean[guards.size()];
    verdicts = new boolean[guards.size()];
    guards.forEach(guard -> guard.clock(platform::scheduleOffset));
  }

  /**
   * Lets the policy propose what follows {@code start}, a motion of no length.
   *
   * @return the policy's reason, unless a guard has a concern that is as grave
   */
  public Reason select(M start) {
    return select(start, null);
  }

  /** The same, unless there is a reason to {@code hold}: the policy then proposes nothing. */
  public Reason select(M start, @Nullable Reason hold) {
    committed = false;
    Reason why = halted ? HALTED : hold;
    for (int k = 0; k < guards.size(); k++) {
      Reason waits = guards.get(k).hold(start, policy);
      why = why != null ? why : waits;
    }
    why = why != null ? why : policy.propose(start, this);
    if (!committed && !backupHolds(start)) {
      policy.rescue(start, this);
    }
    return qualify(why);
  }

  /** A reason, unless a guard has a concern that is as grave. */
  public Reason qualify(Reason reason) {
    Reason why = reason;
    for (int k = 0; k < guards.size(); k++) {
      Reason concern = guards.get(k).concern();
      if (concern == null && lost[k]) {
        concern = noBackup(guards.get(k));
      }
      if (concern != null && concern.level().compareTo(why.level()) >= 0) {
        why = concern;
      }
    }
    return why;
  }

  private static Reason noBackup(Guard<?> guard) {
    return new Notice(
        Reason.Level.ERROR, "no backup trajectory satisfies the " + guard.promise().method());
  }

  /** Whether every guard lets a motion pass on its own, before any backup is looked for. */
  public boolean permits(M motion) {
    for (int k = 0; k < guards.size(); k++) {
      if (!guards.get(k).permits(motion)) {
        return false;
      }
    }
    return true;
  }

  /** Commits a motion with the first of the platform's backups that every guard certifies. */
  public boolean offer(M motion) {
    return platform.backups(motion, commitIfCertified);
  }

  /** The same, passing over backups that do not suit the policy. */
  public boolean offer(M motion, Predicate<M> suits) {
    return platform.backups(
        motion, whole -> certifies(whole) && suits.test(whole) && commit(whole));
  }

  /** Commits a motion that brings its own backup, if every guard certifies it. */
  public boolean offerWithBackup(M whole) {
    return certifies(whole) && commit(whole);
  }

  /** Whether every guard {@linkplain Guard#clears clears} a motion. Nothing is committed. */
  public boolean clears(M motion) {
    for (int k = 0; k < guards.size(); k++) {
      if (!guards.get(k).clears(motion)) {
        return false;
      }
    }
    return true;
  }

  /** Whether every guard certifies a motion with its backup. Nothing is committed. */
  public boolean certifies(M whole) {
    for (int k = 0; k < guards.size(); k++) {
      verdicts[k] = guards.get(k).certifies(whole);
      if (!verdicts[k]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Commits a motion that does less harm than a backup that no longer holds. Every guard whose
   * promise still stands must certify it, so one promise is never given up for another.
   */
  public boolean salvage(M whole) {
    for (int k = 0; k < guards.size(); k++) {
      verdicts[k] = guards.get(k).certifies(whole);
      if (!verdicts[k] && !(lost[k] && guards.get(k).prefers(whole))) {
        return false;
      }
    }
    return commit(whole);
  }

  /** Commits what a platform has no choice but to do, as when the robot is outside its model. */
  public void impose(M whole) {
    for (int k = 0; k < guards.size(); k++) {
      verdicts[k] = guards.get(k).certifies(whole);
    }
    commit(whole);
  }

  private boolean commit(M whole) {
    for (int k = 0; k < guards.size(); k++) {
      guards.get(k).committed(whole);
      certified[k] = verdicts[k];
      lost[k] = !verdicts[k];
    }
    platform.follow(whole);
    committed = true;
    return true;
  }

  /** Whether the rest of the last backup keeps every promise, for a robot at {@code start}. */
  public boolean backupHolds(M start) {
    boolean all = true;
    for (int k = 0; k < guards.size(); k++) {
      lost[k] = !guards.get(k).holds(start, certified[k]);
      all &= !lost[k];
    }
    return all;
  }

  /** Says that the robot has left the last backup, so that its certificates are void. */
  public void abandon() {
    Arrays.fill(certified, false);
  }

  /** The gravest concern of any guard. */
  public Optional<Reason> concern() {
    return guards.stream()
        .flatMap(guard -> Stream.ofNullable(guard.concern()))
        .max(Comparator.comparing(Reason::level));
  }

  /** The guards that can lead a search. */
  public List<Lookout> lookouts() {
    return Lookout.among(guards);
  }

  /** How many guards there are. */
  public int guards() {
    return guards.size();
  }

  /** From now on the policy proposes nothing. */
  void halt() {
    halted = true;
  }

  public boolean isHalted() {
    return halted;
  }
}
