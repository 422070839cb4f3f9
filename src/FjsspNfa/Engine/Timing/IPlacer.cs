namespace FjsspNfa.Engine.Timing;

/// <summary>Puts one operation after those before it in a list. A rule of the shop enters the annealing here.</summary>
/// <remarks>
/// All that the rest of a list depends on is a <em>front</em>. It begins with times: when each machine is free, then
/// when each job is ready or completed. What follows is the placer's own.
/// </remarks>
internal interface IPlacer
{
    int[] FirstFront { get; }

    /// <summary>How many of a front's entries have a price, rounded up to whole vectors.</summary>
    int PricedWidth { get; }

    /// <summary>Moves the front past the slot, and returns its start.</summary>
    int Place(Span<int> front, in Slot slot);

    /// <summary>The entry of the front that holds the slot up. Maintenance between does not count.</summary>
    int Awaited(Span<int> front, in Slot slot);

    /// <summary>Whether <see cref="Slot.Yields"/> decides if the slot or a task comes next on its machine.</summary>
    bool HasChoice(Span<int> front, in Slot slot);

    /// <summary>The alternative that best weighs an early end against little work.</summary>
    int BestAlternative(Span<int> front, in Slot slot);

    /// <summary>The index of the machine's next task among the <see cref="Stops"/>.</summary>
    int NextStop(Span<int> front, int machine);
}
