using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Learning;

/// <summary>The literals that are true, in the order in which they became so.</summary>
/// <remarks>
/// The literal of variable <c>v</c> is <c>2v</c> and its negation <c>2v + 1</c>. Variable 0 is always true.
/// </remarks>
internal sealed class Trail
{
    public const int True = 0, False = 1;

    /// <summary>Reasons and conflicts that are no clause.</summary>
    public const int Decided = 0, ByTimes = -1, ByLoad = -2;

    /// <summary>By level above 0: where it begins.</summary>
    private readonly List<int> starts = [];

    public Trail(int variables)
    {
        (Values, Literals, Causes) = (new sbyte[2 * variables], new int[variables], new Cause[variables]);
        Set(True, Decided);
    }

    /// <summary>By literal: 1 if it is true, -1 if it is false, and 0 while it is open.</summary>
    public sbyte[] Values { get; }

    public int[] Literals { get; }

    /// <summary>By variable, while it is set.</summary>
    public Cause[] Causes { get; }

    public int Count { get; private set; }

    /// <summary>How many decisions stand.</summary>
    public int Level { get; private set; }

    public int StartOf(int level) => starts[level - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int literal, int reason)
    {
        (Values[literal], Values[literal ^ 1], Causes[literal >> 1]) = (1, -1, new(Level, reason, Count));
        Literals[Count++] = literal;
    }

    public void Decide(int literal)
    {
        starts.Add(Count);
        Level++;
        Set(literal, Decided);
    }

    /// <summary>Gives the literals that it takes back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Backtrack(int level)
    {
        var undone = Literals.AsSpan(starts[level]..Count);
        foreach (int literal in undone)
        {
            Values[literal] = Values[literal ^ 1] = 0;
        }

        (Count, Level) = (starts[level], level);
        starts.RemoveRange(level, starts.Count - level);
        return undone;
    }

    /// <param name="Level">Of its decision.</param>
    /// <param name="Reason">The clause that forced it, <see cref="Decided"/> or <see cref="ByTimes"/>.</param>
    /// <param name="Position">On the trail.</param>
    public readonly record struct Cause(int Level, int Reason, int Position);
}
