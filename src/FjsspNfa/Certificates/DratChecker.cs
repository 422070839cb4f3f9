using System.Runtime.InteropServices;

namespace FjsspNfa.Certificates;

/// <summary>Checks that a DRAT proof refutes a formula.</summary>
/// <remarks>
/// It replays the proof up to the first conflict, and then goes back and checks only the lemmas on which that conflict
/// rests (Wetzler, Heule and Hunt 2014). As in other checkers, a clause that forces a literal is never deleted.
/// </remarks>
internal sealed class DratChecker
{
    private readonly ClauseStore store;
    private readonly List<ProofStep> steps = [];
    private readonly Propagator propagator;
    private readonly CancellationToken cancellation;

    private DratChecker(Formula formula, Stream proof, CancellationToken cancellation)
    {
        (store, this.cancellation) = (new ClauseStore(formula.Clauses + (proof.Length / 64)), cancellation);
        var rest = CollectionsMarshal.AsSpan(formula.Literals);
        for (; rest.IndexOf(0) is >= 0 and var end; rest = rest[(end + 1)..])
        {
            cancellation.ThrowIfCancellationRequested();
            steps.Add(new ProofStep(StepKind.Given, store.Add(rest[..end])));
        }

        for (var reader = new ClauseReader(proof); reader.Read();)
        {
            cancellation.ThrowIfCancellationRequested();
            var literals = CollectionsMarshal.AsSpan(reader.Literals);
            steps.Add(reader.IsDeletion
                ? new ProofStep(StepKind.Deletion, store.Take(literals))
                : new ProofStep(StepKind.Lemma, store.Add(literals), literals.IsEmpty ? 0 : ClauseStore.Code(literals[0])));
        }

        propagator = store.MostVariable <= formula.Variables + proof.Length
            ? new Propagator(store)
            : throw new InvalidDataException("it names a variable far beyond those of the formula");
    }

    private enum StepKind
    {
        Given,
        Lemma,
        Deletion,
    }

    /// <summary>Why the proof fails, as the end of a sentence about it; null if it refutes the formula.</summary>
    public static string? Fault(Formula formula, Stream proof, CancellationToken cancellation)
    {
        try
        {
            var checker = new DratChecker(formula, proof, cancellation);
            return !checker.ReplayToConflict() ? "it ends without a contradiction"
                : checker.CheckBackward() is { } step ? $"its step {step + 1 - formula.Clauses} does not follow"
                : null;
        }
        catch (InvalidDataException failure)
        {
            return failure.Message;
        }
    }

    private bool ReplayToConflict()
    {
        for (int index = 0; index < steps.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var step = steps[index] = steps[index] with { Depth = propagator.Depth };
            if (step.Kind != StepKind.Deletion && propagator.Add(step.Clause) is not ClauseStore.None and var conflict)
            {
                steps.RemoveRange(index + 1, steps.Count - index - 1);
                propagator.DropIdleWatches();
                propagator.AddToCore(conflict);
                return true;
            }

            if (step.Kind == StepKind.Deletion && (step.Clause == ClauseStore.None || propagator.IsReason(step.Clause)))
            {
                steps[index] = step with { Clause = ClauseStore.None };
            }
            else if (step.Kind == StepKind.Deletion)
            {
                propagator.Deactivate(step.Clause);
            }
        }

        return false;
    }

    /// <summary>Undoes each step in turn. Gives the index of a lemma that is needed and does not follow, if any.</summary>
    private int? CheckBackward()
    {
        for (int index = steps.Count - 1; index >= 0 && steps[index].Kind != StepKind.Given; index--)
        {
            cancellation.ThrowIfCancellationRequested();
            var step = steps[index];
            if (step.Kind == StepKind.Lemma)
            {
                propagator.Deactivate(step.Clause);
                propagator.Backtrack(step.Depth);
                if (store.StateOf(step.Clause) == ClauseState.Core && !Follows(step))
                {
                    return index;
                }
            }
            else if (step.Clause != ClauseStore.None)
            {
                propagator.Activate(step.Clause);
            }
        }

        return null;
    }

    /// <summary>A lemma follows by unit propagation, or else all its resolvents on its first literal do.</summary>
    private bool Follows(ProofStep lemma)
    {
        if (propagator.Refutes(store.LiteralsOf(lemma.Clause)))
        {
            return true;
        }

        int negated = lemma.Pivot ^ 1;
        int[] RestOf(int clause) => Array.FindAll(store.LiteralsOf(clause).ToArray(), literal => literal != negated);
        return lemma.Pivot != 0 && store.All
            .Where(clause =>
                (store.StateOf(clause) & ClauseState.Active) != 0 && store.LiteralsOf(clause).Contains(negated))
            .All(clause => propagator.Refutes([.. store.LiteralsOf(lemma.Clause), .. RestOf(clause)]));
    }

    /// <summary>A line of the formula or the proof.</summary>
    /// <param name="Kind">What it does.</param>
    /// <param name="Clause">None for a deletion that has no effect.</param>
    /// <param name="Pivot">A lemma's first literal as it was written, or 0.</param>
    /// <param name="Depth">How many literals were forced before it.</param>
    private readonly record struct ProofStep(StepKind Kind, int Clause, int Pivot = 0, int Depth = 0);
}
