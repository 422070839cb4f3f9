using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Compiled;

/// <summary>A resource that is chosen for a need, with that need's amount and the part of the run that it covers.</summary>
internal readonly record struct Member(short Need, short Resource, int Amount, int First)
{
    /// <summary>For how much of the work it is held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cover(int setup, int duration) => setup + Math.Min(First, duration);

    /// <summary>How much of its resource these members hold together while it is held. All begin at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeakAmong(ReadOnlySpan<Member> members)
    {
        int peak = 0;
        foreach (var other in members)
        {
            peak += other.Resource == Resource && other.First >= First ? other.Amount : 0;
        }

        return peak;
    }
}

/// <summary>The resources of one operation: one or more members for each need, in order of need and resource.</summary>
internal sealed class Crew(int number, Member[] members)
{
    public int Number => number;

    public Member[] Members => members;

    /// <summary>Whom the duration depends on, if it depends on anyone.</summary>
    public int Person => members[0].Resource;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int resource)
    {
        foreach (var member in members)
        {
            if (member.Resource == resource)
            {
                return true;
            }
        }

        return false;
    }
}
