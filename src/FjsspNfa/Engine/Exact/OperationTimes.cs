using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>An operation's variables. Where it can have no setup, the first two are one.</summary>
internal sealed record OperationTimes(IntVar SetupStart, IntVar Start, IntVar End, Func<Plan, int> EndIn)
{
    public bool MayHaveSetup => !ReferenceEquals(SetupStart, Start);
}
