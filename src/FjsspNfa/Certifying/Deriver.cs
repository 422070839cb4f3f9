using System.Diagnostics;
using FjsspNfa.Certificates;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Learning;
using FjsspNfa.Model;

namespace FjsspNfa.Certifying;

/// <summary>
/// Proves claims on the makespan alone by our own search, and files its steps. Safe to use from any thread.
/// </summary>
internal sealed class Deriver(Problem problem, Dossier dossier)
{
    /// <summary>In numbers: about a gigabyte.</summary>
    private const long LargestProof = 200_000_000;

    private readonly BoundStrategy strategy = new(problem, new Goal(problem, Weights.MakespanOnly));
    private readonly Lazy<OrderModel> model = new(() => new(problem));

    public bool Suits(Statement claim) => dossier.DeadlineOf(claim) is { } deadline && strategy.Learns(deadline)
        && problem.NodeCount + problem.MachineCount <= Derivation.MostActivities;

    /// <exception cref="ProofException">The checker does not accept the steps.</exception>
    /// <exception cref="OperationCanceledException">It was stopped after the search.</exception>
    public Attempt Try(Statement claim, TimeSpan time, CancellationToken stop)
    {
        var (clock, proof, deadline) = (Stopwatch.StartNew(), new ProofLog(), (int)dossier.DeadlineOf(claim)!.Value);
        var (refuter, finding) = (new Refuter(model.Value, deadline, proof), Finding.Open);
        while (finding == Finding.Open && clock.Elapsed < time && !stop.IsCancellationRequested && proof.Size < LargestProof)
        {
            finding = refuter.Run(Refuter.Turn);
        }

        if (finding == Finding.Refuted)
        {
            dossier.FileDerivation(
                claim, deadline, path => DerivationWriter.Write(path, problem, model.Value, proof, stop), stop);
        }

        return finding == Finding.Refuted ? Attempt.Proved
            : finding == Finding.Met ? Attempt.Satisfiable
            : proof.Size < LargestProof ? Attempt.OutOfTime
            : Attempt.TooLong;
    }
}
