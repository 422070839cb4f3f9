using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>An order of some of a set of members, as a round trip that begins and ends at <see cref="Depot"/>.</summary>
internal sealed class Circuit
{
    public const int Depot = -1;

    private readonly List<(int From, int To, BoolVar IsTaken)> arcs = [];

    /// <param name="variables">The model.</param>
    /// <param name="name">Of its variables.</param>
    /// <param name="members">Each, with whether it takes part.</param>
    /// <param name="mayFollow">Whether the second can come directly after the first.</param>
    /// <param name="orderIn">The members that take part in a plan, in order.</param>
    public Circuit(
        ModelVariables variables, string name, IReadOnlyList<(int Member, ILiteral TakesPart)> members,
        Func<int, int, bool> mayFollow, Func<Plan, IEnumerable<int>> orderIn)
    {
        Dictionary<int, int>? hinted = null;
        int? NextIn(Plan plan, int member) => (hinted ??= Successors([Depot, .. orderIn(plan), Depot]))
            .TryGetValue(member, out int next) ? next : null;

        var circuit = variables.Model.AddCircuit();
        int[] stops = [Depot, .. members.Select(each => each.Member)];
        foreach (var (tail, from) in stops.Index())
        {
            foreach (var (head, to) in stops.Index())
            {
                if (from == to && from != Depot)
                {
                    circuit.AddArc(tail, head, members[tail - 1].TakesPart.Not());
                }
                else if (from == Depot || to == Depot || mayFollow(from, to))
                {
                    var isTaken = variables.NewBoolean($"{name}_{tail}_{head}", plan => NextIn(plan, from) == to);
                    circuit.AddArc(tail, head, isTaken);
                    arcs.Add((from, to, isTaken));
                }
            }
        }

        // Without this the members could go round among themselves.
        foreach (var member in members)
        {
            variables.Model.AddImplication(member.TakesPart, arcs[0].IsTaken.Not());
        }
    }

    /// <summary>The arcs that lead to a member.</summary>
    public IEnumerable<(int From, int To, BoolVar IsTaken)> Arcs => arcs.Where(arc => arc.To != Depot);

    private static Dictionary<int, int> Successors(int[] trip) => trip.Zip(trip.Skip(1)).ToDictionary();
}
