using System.Numerics;
using System.Runtime.InteropServices;

namespace FjsspNfa.Certificates;

/// <summary>Clauses in one array, each known by its offset.</summary>
/// <remarks>
/// Here the literal of variable <c>v</c> is <c>2v</c> and its negation <c>2v + 1</c>, so both index arrays.
/// </remarks>
internal sealed class ClauseStore(long expectedClauses)
{
    public const int None = 0;

    /// <summary>A clause's cells: its length, its state, the next clause in its bucket, and then its literals.</summary>
    private const int StateCell = 1, NextCell = 2, Header = 3;

    private readonly int[] buckets =
        new int[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(expectedClauses, 1, 1 << 26))];
    private int[] cells = new int[1 << 10];
    private int used = 1;

    public int MostVariable { get; private set; }

    public IEnumerable<int> All
    {
        get
        {
            for (int clause = 1; clause < used; clause += Header + cells[clause])
            {
                yield return clause;
            }
        }
    }

    public static int Code(int literal) => literal > 0 ? 2 * literal : 1 - (2 * literal);

    public Span<int> LiteralsOf(int clause) => cells.AsSpan(clause + Header, cells[clause]);

    public ref ClauseState StateOf(int clause) =>
        ref MemoryMarshal.Cast<int, ClauseState>(cells.AsSpan())[clause + StateCell];

    public int Add(ReadOnlySpan<int> literals)
    {
        int clause = Draft(literals);
        ref int bucket = ref BucketOf(clause);
        (cells[clause + NextCell], bucket) = (bucket, clause);
        used += Header + cells[clause];
        MostVariable = Math.Max(MostVariable, cells[clause] > 0 ? cells[used - 1] / 2 : 0);
        return clause;
    }

    /// <summary>A clause with these literals that was not taken before, or none. It needs their first order.</summary>
    public int Take(ReadOnlySpan<int> literals)
    {
        int wanted = Draft(literals);
        ref int link = ref BucketOf(wanted);
        while (link != None && !LiteralsOf(link).SequenceEqual(LiteralsOf(wanted)))
        {
            link = ref cells[link + NextCell];
        }

        int found = link;
        link = found == None ? None : cells[found + NextCell];
        return found;
    }

    /// <summary>Writes a clause after the last one, sorted and without repeats.</summary>
    private int Draft(ReadOnlySpan<int> literals)
    {
        long needed = (long)used + Header + literals.Length;
        if (needed > cells.Length)
        {
            Array.Resize(ref cells, needed <= Array.MaxLength
                ? (int)Math.Min(Array.MaxLength, 2 * needed)
                : throw new InvalidDataException("it is too large for this checker"));
        }

        var draft = cells.AsSpan(used + Header, literals.Length);
        for (int index = 0; index < literals.Length; index++)
        {
            draft[index] = Code(literals[index]);
        }

        draft.Sort();
        int length = 0;
        foreach (int literal in draft)
        {
            if (length == 0 || literal != draft[length - 1])
            {
                draft[length++] = literal;
            }
        }

        (cells[used], cells[used + StateCell]) = (length, 0);
        return used;
    }

    private ref int BucketOf(int clause)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(LiteralsOf(clause)));
        return ref buckets[hash.ToHashCode() & (buckets.Length - 1)];
    }
}

[Flags]
internal enum ClauseState
{
    /// <summary>It is in the formula at this point of the proof.</summary>
    Active = 1,

    /// <summary>The refutation needs it, so a lemma must be checked.</summary>
    Core = 2,
}
