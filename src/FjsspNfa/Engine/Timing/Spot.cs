namespace FjsspNfa.Engine.Timing;

/// <summary>Where one slot goes. The rules fill in the first part, and the kernel then works out the second.</summary>
internal struct Spot
{
    /// <summary>The slot starts no earlier.</summary>
    public int Ready;

    /// <summary>The job that decides <see cref="Ready"/>, or the complement of a resource that it waits for.</summary>
    public int Awaited;

    /// <summary>The open time that it adds to its machine's setups.</summary>
    public int Setup;

    /// <summary>The gap that it fills, or -1 if it comes after all that is on its machine.</summary>
    public int Gap;

    /// <summary>In open time: by how much the job is ready later than the machine is free and set up.</summary>
    public int Lead;

    /// <summary>In open time: the span for which its machine is idle before it, or what it leaves of its gap.</summary>
    public int IdleFrom, IdleUntil;

    public int OpenStart;

    /// <summary>Work with a crew is one piece, which starts with its setup.</summary>
    public int Start, End;

    /// <summary>Only for work with a crew.</summary>
    public int RunStart, Crew;
}

/// <summary>What is worth keeping of a <see cref="Spot"/>.</summary>
/// <param name="Start">The slot's start.</param>
/// <param name="Ready">When its job is ready after it, or completed.</param>
/// <param name="Setup">Before it.</param>
/// <param name="Breach">Its own, and that of any task that it has let go first.</param>
/// <param name="Awaited">The job that it has waited for, unless the lead is negative; or the complement of a resource.</param>
/// <param name="Lead">Negative if it has waited for its machine.</param>
internal readonly record struct Passage(int Start, int Ready, int Setup, int Breach, int Awaited, int Lead);
