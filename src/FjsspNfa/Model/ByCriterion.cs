using System.Runtime.CompilerServices;

namespace FjsspNfa.Model;

/// <summary>A value for each criterion, held inline and compared by content.</summary>
internal record struct ByCriterion<T>
{
    private Slots slots;

    public ByCriterion(Func<Criterion, T> valueOf)
    {
        foreach (var criterion in Criterions.All)
        {
            this[criterion] = valueOf(criterion);
        }
    }

    public T this[Criterion criterion]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get => slots[(int)criterion];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => slots[(int)criterion] = value;
    }

    public readonly bool Equals(ByCriterion<T> other) =>
        ((ReadOnlySpan<T>)slots).SequenceEqual(other.slots, comparer: null);

    public override readonly int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var value in slots)
        {
            hash.Add(value);
        }

        return hash.ToHashCode();
    }

    [InlineArray(Criterions.Count)]
    private struct Slots
    {
        private T first;
    }
}
