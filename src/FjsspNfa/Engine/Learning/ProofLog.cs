using System.Runtime.InteropServices;

namespace FjsspNfa.Engine.Learning;

/// <summary>The clauses of a search, each with the hints that lead from its opposite to a conflict.</summary>
internal sealed class ProofLog
{
    private readonly List<int> literals = [];
    private readonly List<Hint> hints = [];

    /// <summary>By step: where its literals and its hints begin, with one more entry.</summary>
    private readonly List<(int Literals, int Hints)> starts = [default];

    /// <summary>In numbers.</summary>
    public long Size => (long)literals.Count + hints.Count;

    /// <summary>A given clause needs no hints. Gives the step's number.</summary>
    public int Add(ReadOnlySpan<int> clause, ReadOnlySpan<Hint> way)
    {
        literals.AddRange(clause);
        hints.AddRange(way);
        starts.Add((literals.Count, hints.Count));
        return starts.Count - 2;
    }

    public ReadOnlySpan<int> LiteralsOf(int step) =>
        CollectionsMarshal.AsSpan(literals)[starts[step].Literals..starts[step + 1].Literals];

    public ReadOnlySpan<Hint> HintsOf(int step) =>
        CollectionsMarshal.AsSpan(hints)[starts[step].Hints..starts[step + 1].Hints];

    /// <summary>In order: the steps of at most one literal, which hold from then on, and all on which those rest.</summary>
    public List<int> Core()
    {
        var isNeeded = new bool[starts.Count - 1];
        for (int step = isNeeded.Length - 1; step >= 0; step--)
        {
            isNeeded[step] |= LiteralsOf(step).Length <= 1;
            foreach (var hint in isNeeded[step] ? HintsOf(step) : [])
            {
                isNeeded[hint.Kind == HintKind.Step ? hint.Value : step] = true;
            }
        }

        return [.. Enumerable.Range(0, isNeeded.Length).Where(step => isNeeded[step])];
    }
}

/// <summary>In one number, since a proof has millions.</summary>
internal readonly struct Hint(HintKind kind, int value)
{
    private readonly int packed = (value << 2) | (int)kind;

    public HintKind Kind => (HintKind)(packed & 3);

    public int Value => packed >> 2;
}

internal enum HintKind
{
    /// <summary>An earlier step, of which at most one literal is not false.</summary>
    Step,

    /// <summary>A literal whose opposite has no room.</summary>
    Forced,

    /// <summary>A machine that has too much work.</summary>
    Overloaded,
}
