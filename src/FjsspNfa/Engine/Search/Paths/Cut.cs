using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FjsspNfa.Engine.Search.Paths;

/// <summary>
/// A place in a <see cref="PathList"/>, with the weight of all paths that reach it and leave it on each line.
/// </summary>
/// <remarks>
/// Every path crosses it on exactly one line, so the weight of all is the sum of the products. What an operation adds
/// there therefore follows from its own three lines. Places are unchecked, since all come from the shop's lines.
/// </remarks>
internal readonly ref struct Cut(Span<Line> lines)
{
    private readonly ref Line first = ref MemoryMarshal.GetReference(lines);

    public ref Line this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref first, line);
    }

    /// <summary>The weight that an operation adds if it is put here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Added(int job, int machine, int unit, double growth)
    {
        var (one, two, three) = (this[job], this[machine], this[unit]);
        return (growth * (one.Head + two.Head + three.Head) * (one.Tail + two.Tail + three.Tail))
            - (one.Head * one.Tail) - (two.Head * two.Tail) - (three.Head * three.Tail);
    }

    /// <summary>Takes the next operation out of what lies ahead. Its unit now has this line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drop(in Visit visit, int unit) =>
        (this[visit.Job].Tail, this[visit.Machine].Tail, this[unit].Tail) = (visit.OfJob, visit.OfMachine, visit.OfUnit);

    /// <summary>Makes an operation the next of what lies ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prepend(ref Visit visit, int unit)
    {
        (visit.OfJob, visit.OfMachine, visit.OfUnit) = (this[visit.Job].Tail, this[visit.Machine].Tail, this[unit].Tail);
        this[visit.Job].Tail = this[visit.Machine].Tail = this[unit].Tail =
            visit.Growth * (visit.OfJob + visit.OfMachine + visit.OfUnit);
    }

    /// <summary>Makes an operation the last of what lies behind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int job, int machine, int unit, double growth) =>
        this[job].Head = this[machine].Head = this[unit].Head =
            growth * (this[job].Head + this[machine].Head + this[unit].Head);

    /// <summary>The same, and it remembers what it has found there, for the sweep back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ref Visit visit)
    {
        (visit.OfJob, visit.OfMachine, visit.OfUnit) =
            (this[visit.Job].Head, this[visit.Machine].Head, this[visit.Unit].Head);
        Append(visit.Job, visit.Machine, visit.Unit, visit.Growth);
    }
}

/// <summary>The weight of the paths that reach a cut on a line, and of those that go on from there.</summary>
internal record struct Line(double Head, double Tail);
