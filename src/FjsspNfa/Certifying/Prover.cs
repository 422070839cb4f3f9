using System.Diagnostics;
using FjsspNfa.Certificates;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Certifying;

/// <summary>
/// Spends the time that a search leaves on its claim or, failing that, on the best bound that it can reach.
/// </summary>
internal sealed class Prover
{
    /// <summary>Of the time limit: the most for tuning the arithmetic.</summary>
    private const double ArithmeticShare = 0.1;

    /// <summary>Of the time left: the most for prices before the solver starts.</summary>
    private const double PriceShare = 0.4;

    /// <summary>Of the time left: what the claim itself has alone, before lower bounds are tried too.</summary>
    private const double ClaimShare = 0.6;

    /// <summary>Of the time left: the most for the solver on one lower bound.</summary>
    private const double RungShare = 0.25;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CertificateOptions destination;
    private readonly SolverOptions options;
    private readonly CancellationToken cancellation;
    private readonly Instance instance;
    private readonly Problem problem;
    private readonly Goal goal;
    private readonly Score least;
    private readonly Dossier dossier;
    private readonly SatSolver? solver;

    /// <summary>Null if the user has named a solver, or wants none.</summary>
    private readonly Deriver? deriver;

    /// <summary>The cost below which arithmetic rules out every schedule.</summary>
    private long arithmeticBound;

    private PriceProver? prices;
    private TimeSpan deadline;
    private string? failure;

    /// <summary>Refuses, before any search, what cannot be certified.</summary>
    /// <param name="instance">The shop.</param>
    /// <param name="destination">The folder and the solver.</param>
    /// <param name="options">The weights, the threads and the time limit, which counts from now.</param>
    /// <param name="claimed">What a claim limits; null if there is no claim.</param>
    /// <param name="cancellation">Ends the work early.</param>
    public Prover(
        Instance instance, CertificateOptions destination, SolverOptions options, Statement? claimed,
        CancellationToken cancellation)
    {
        (this.destination, this.options, this.cancellation) = (destination, options, cancellation);
        deadline = options.AllowedTime;
        (this.instance, problem) = (instance, new Problem(instance));
        goal = new Goal(problem, instance.WeightsOr(options.Weights));
        solver = destination.ArithmeticOnly ? null : SatSolver.Find(destination.SatSolver);

        using var tuning = new Countdown(options.AllowedTime * ArithmeticShare, cancellation);
        var limited = Criterions.Classic.Where(criterion => claimed?.Values?.Of(criterion) is not null).ToList();
        var (weighings, guess) = Weighings.For(instance, problem, goal, limited, tuning.Token);
        var aids = Weighings.OfEachMachine(instance, problem);
        dossier = new Dossier(instance, new CertificateFolder(destination.Folder), weighings, aids);
        deriver = destination is { SatSolver: null, ArithmeticOnly: false } ? new(problem, dossier) : null;
        RaiseArithmeticBound(guess);
        least = QuickBounds.Simple(problem, tuning.Token);
        CanPrice = (goal.Weights.Makespan > 0 || claimed?.Values?.Makespan is not null)
            && Prices(Math.Max(least.Makespan, least.MaxWorkload));

        // Either arithmetic makes the claim impossible, or it makes it optimal if a schedule attains it.
        bool isSettled = claimed is not null
            && (dossier.FollowsByArithmetic(claimed) || dossier.FollowsByArithmetic(BoundAt(claimed.Objective!.Value)));
        var next = BoundAt(arithmeticBound + 1);
        NeedsTime = CanPrice || CanRefute(claimed ?? next);
        bool needsFormula = !isSettled && !CanPrice && !destination.ArithmeticOnly && deriver?.Suits(next) != true;
        if (needsFormula && dossier.IsTooLarge(next))
        {
            throw new InputException(
                $"No certificate: the formula for this shop is over the limit of {Formula.Limit}."
                + " With --sat-solver none, it is left out, and what arithmetic proves is certified.");
        }

        Scope.Prepare(destination.Folder);
    }

    public TimeSpan TimeLeft => deadline == TimeSpan.MaxValue ? deadline : deadline - clock.Elapsed;

    /// <summary>Whether it could do anything with time that a search leaves.</summary>
    public bool NeedsTime { get; }

    public Triple Weights => Triple.From(criterion => goal.Source[criterion]);

    private bool CanPrice { get; }

    public Statement BoundAt(decimal objective) => new(CertifiedClaim.LowerBound, Weights, objective);

    /// <param name="claim">The most that is worth trying.</param>
    /// <param name="witness">A checked schedule, if there is one.</param>
    /// <param name="mostBound">No lower bound above this is tried.</param>
    /// <param name="isProved">Whether the search proved the claim.</param>
    public Evidence Certify(Statement claim, Result? witness, decimal mostBound, bool isProved)
    {
        var began = clock.Elapsed;
        deadline = deadline == TimeSpan.MaxValue ? began + new SolverOptions().AllowedTime : deadline;
        dossier.Witness = witness?.Schedule is null ? null : witness;
        string? shortfall;
        try
        {
            shortfall = Prove(claim, Goal.StepsIn(mostBound, goal.Unit), isProved);
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            shortfall = fault.Message;
        }

        return new Evidence(dossier.Report, shortfall, (clock.Elapsed - began).TotalSeconds);
    }

    /// <summary>Gallops from a guess and then bisects. The test holds for 0.</summary>
    private static long HighestThatHolds(long guess, long most, Func<long, bool> holds)
    {
        guess = Math.Min(guess, most);
        var (low, high) = holds(guess) ? (guess, most + 1) : (0, guess);
        for (long stride = 1; high - low > 1; stride = Math.Min(2 * stride, high))
        {
            long next = low + Math.Min(stride, (high - low) / 2);
            (low, high) = holds(next) ? (next, high) : (low, next);
        }

        return low;
    }

    private Statement BoundAt(long cost) => BoundAt(goal.ToObjective(cost));

    private void RaiseArithmeticBound(long guess) => arithmeticBound = HighestThatHolds(
        guess, goal.CostOf(problem.Worst()), cost => dossier.FollowsByArithmetic(BoundAt(cost)));

    private bool CanRefute(Statement claim) => solver is not null || deriver?.Suits(claim) == true;

    private bool Prices(long ticks) => new BoundStrategy(problem, new Goal(problem, Model.Weights.MakespanOnly))
        .PricesDeadline(ticks, options.AllowedTime == TimeSpan.MaxValue ? Strategy.UsualTime : options.AllowedTime);

    /// <summary>Up to the least makespan that settles the claim. Null if there is none, or it has too many ticks.</summary>
    private PriceProver? PricesFor(Statement claim, long mostBound)
    {
        var (weight, others) = (goal.Weights.Makespan, goal.CostOf(least with { Makespan = 0 }));
        long most = claim is { Kind: CertifiedClaim.Impossible, Values.Makespan: { } claimed }
            ? Goal.StepsIn(claimed, problem.Tick) + 1
            : weight > 0 ? (mostBound - others + weight - 1) / weight : 0;
        most = Math.Min(most, (long?)(dossier.Witness?.Criteria!.Makespan / problem.Tick) ?? most);
        return CanPrice && most > least.Makespan && Prices(most) ? new(instance, problem, (int)most, cancellation) : null;
    }

    /// <summary>True if the prices settle the claim. Otherwise it files the bound that they give.</summary>
    private bool Price(Statement claim, long mostBound, TimeSpan time, int mostRounds, CancellationToken stop)
    {
        if (prices?.Run(time, mostRounds, stop) is not { } tariffs)
        {
            return false;
        }

        // The check takes moments, and without it all that was found would be lost.
        dossier.Offer(tariffs, CancellationToken.None);
        RaiseArithmeticBound(arithmeticBound);
        dossier.TryArithmetic(BoundAt(Math.Min(arithmeticBound, mostBound)));
        return dossier.TryArithmetic(claim);
    }

    /// <summary>Null if the claim is certified, and otherwise why not.</summary>
    private string? Prove(Statement claim, long mostBound, bool isProved)
    {
        if (claim.Kind == CertifiedClaim.Suboptimal)
        {
            dossier.FileWitness(claim);
            return null;
        }

        if (dossier.TryArithmetic(claim))
        {
            return null;
        }

        dossier.TryArithmetic(BoundAt(Math.Min(arithmeticBound, mostBound)));
        prices = PricesFor(claim, mostBound);

        // With a second thread, the long rounds of the prices run beside the solver.
        bool canRefute = CanRefute(claim), runsAllRounds = !canRefute || options.Threads == 1;
        var time = TimeLeft * (canRefute ? PriceShare : 1);
        if (Price(claim, mostBound, time, runsAllRounds ? int.MaxValue : 1, cancellation))
        {
            return null;
        }

        if (!canRefute)
        {
            return destination.ArithmeticOnly ? "Only arithmetic was asked for." : SatSolver.Missing;
        }

        var attempt = Refute(claim, mostBound, isProved);
        return attempt == Attempt.Proved ? null : failure ?? attempt switch
        {
            Attempt.TooLarge => $"The formula is over the limit of {Formula.Limit}.",
            Attempt.TooLong => "The derivation is too long to be kept.",
            Attempt.Satisfiable when isProved =>
                "The attempt at a proof finds a better schedule, which contradicts the search."
                + " One of them is wrong, so rely on neither.",
            Attempt.Satisfiable => "The attempt at a proof finds that a better schedule exists.",
            _ => cancellation.IsCancellationRequested ? "The proof was interrupted." : "The time limit ended the proof.",
        };
    }

    /// <summary>
    /// One thread tries the claim. Prices and lower bounds get a second thread, or the time that the first gives up.
    /// </summary>
    private Attempt Refute(Statement claim, long mostBound, bool isProved)
    {
        using var time = new Countdown(TimeLeft, cancellation);
        using var work = CancellationTokenSource.CreateLinkedTokenSource(time.Token);
        using var givenUp = new ManualResetEventSlim();
        var headStart = TimeLeft * (isProved || options.Threads == 1 ? ClaimShare : 0);
        var (began, attempt, isPriced) = (clock.Elapsed, Attempt.OutOfTime, false);
        Threads.Run(2, index =>
        {
            if (index == 0)
            {
                try
                {
                    attempt = Try(claim, options.Threads > 1 ? TimeLeft : headStart, work);
                }
                finally
                {
                    (attempt == Attempt.Proved ? work.Cancel : (Action)givenUp.Set)();
                }

                return;
            }

            isPriced = options.Threads > 1 && Price(claim, mostBound, TimeLeft, int.MaxValue, work.Token);
            if (isPriced)
            {
                work.Cancel();
            }
            else
            {
                var wait = options.Threads > 1
                    ? Math.Clamp((began + headStart - clock.Elapsed).TotalMilliseconds, 0, int.MaxValue)
                    : Timeout.Infinite;
                WaitHandle.WaitAny([givenUp.WaitHandle, work.Token.WaitHandle], (int)wait);
                Climb(claim.Kind == CertifiedClaim.Impossible ? mostBound : mostBound - 1, work);
            }
        });
        return isPriced ? Attempt.Proved : attempt;
    }

    /// <summary>Bisects between what is proved and what took too long. The last step up gets all the time left.</summary>
    private void Climb(long most, CancellationTokenSource work)
    {
        for (long proved = arithmeticBound, hopeful = most; proved < most && !work.IsCancellationRequested;)
        {
            long cost = proved + Math.Max(1, (hopeful - proved + 1) / 2);
            var attempt = Try(BoundAt(cost), TimeLeft * (cost == proved + 1 ? 1 : RungShare), work);
            (proved, hopeful) = attempt == Attempt.Proved ? (cost, hopeful) : (proved, cost - 1);
            most = attempt is Attempt.Satisfiable or Attempt.TooLarge or Attempt.TooLong ? cost - 1 : most;
        }
    }

    private Attempt Try(Statement claim, TimeSpan time, CancellationTokenSource work)
    {
        try
        {
            work.Token.ThrowIfCancellationRequested();
            return dossier.TryArithmetic(claim) ? Attempt.Proved
                : deriver?.Suits(claim) == true ? deriver.Try(claim, time, work.Token)
                : solver is not null ? dossier.TryRefutation(claim, solver, time, work.Token)
                : Attempt.TooLarge;
        }
        catch (OperationCanceledException)
        {
            return Attempt.OutOfTime;
        }
        catch (Exception fault) when (fault is ProofException or InputException)
        {
            failure ??= fault.Message;
            work.Cancel();
            return Attempt.OutOfTime;
        }
    }
}
