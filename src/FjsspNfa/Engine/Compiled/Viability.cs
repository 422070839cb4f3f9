using System.Collections.Concurrent;

namespace FjsspNfa.Engine.Compiled;

/// <summary>Tells whether work can have the resources that it needs when no other work wants them.</summary>
internal sealed class Viability(Staff staff, Hours hours)
{
    /// <summary>Needs that share their candidates make this a packing problem.</summary>
    private const int MostTries = 20_000;

    private readonly ConcurrentDictionary<(Needs, Calendar, int Person, int Unbroken, int Setup), Crew?> lasting = [];

    /// <summary>False only if the needs that cover the start of any run ask for more than their candidates have.</summary>
    public bool MayFitCapacities(Needs needs, int person)
    {
        var search = new CrewSearch(staff, hours, needs, person, setup: 0) { TakesRelays = false };
        return needs.Demands.Length == 1 || search.Find(_ => true) is not null || search.HasGivenUp;
    }

    /// <summary>The first run with everybody's help and no setup. No plan has the operation end sooner.</summary>
    public Run Soonest(in Piece piece, int from) =>
        new Attendance(hours, piece.Machine, piece.Helpers, setup: 0, piece.Duration).FirstFrom(from, piece.CanPause);

    /// <summary>False only if the work can never be done from a time on.</summary>
    public bool MayRun(in Piece piece, int from) => MayFitCapacities(piece.Needs, piece.Person)
        && (!hours.HasShifts || Lasting(piece, setup: 0) is not null || !Soonest(piece, from).IsNever);

    /// <summary>A crew with which the work can be done however late it comes. Null if none was found.</summary>
    public Crew? Lasting(Piece piece, int setup)
    {
        // Work that can pause gets done if it goes on at all, and a setup can end wherever a shorter one can.
        (int duration, setup) = (piece.CanPause ? 1 : piece.Duration, Math.Min(setup, 1));
        bool Runs(Member[] members) => !hours.HasShifts
            || !new Attendance(hours, piece.Machine, members, setup, duration)
                .FirstFrom(hours.SettlesAt, piece.CanPause).IsNever;
        Crew? Find() =>
            new CrewSearch(staff, hours, piece.Needs, piece.Person, setup).Find(Runs) is { } found
                ? staff.Crews.Of(found)
                : null;

        // Durations by person are seldom the same twice, and would only fill the memory.
        var key = (piece.Needs, hours[piece.Machine], piece.Person, piece.CanPause ? 0 : duration, setup);
        return piece.Needs.Person is not null ? Find() : lasting.GetOrAdd(key, _ => Find());
    }

    /// <summary>Tries members for one need after another, within the capacities.</summary>
    private sealed class CrewSearch(Staff staff, Hours hours, Needs needs, int person, int setup)
    {
        private readonly List<Member> members = [];
        private int tries;

        /// <summary>Whether a need first tries one member of each calendar.</summary>
        public bool TakesRelays { get; init; } = true;

        public bool HasGivenUp => tries > MostTries;

        public Member[]? Find(Func<Member[], bool> suits, int turn = 0)
        {
            if (turn == needs.Turns.Length)
            {
                return members.ToArray() is var crew && suits(crew) ? crew : null;
            }

            int known = members.Count;
            foreach (var option in OptionsFor(needs.Turns[turn]).TakeWhile(_ => ++tries <= MostTries))
            {
                members.AddRange(option);
                if (Find(suits, turn + 1) is { } crew)
                {
                    return crew;
                }

                members.RemoveRange(known, members.Count - known);
            }

            return null;
        }

        private IEnumerable<Member[]> OptionsFor(int need)
        {
            var demand = needs.Demands[need];
            bool Counts(int first) => first > 0 || setup > 0;
            bool HasRoom(int resource) => !Counts(demand.First) || staff.Capacity[resource] >= demand.Amount
                + members.Sum(member => member.Resource == resource && Counts(member.First) ? member.Amount : 0);
            int[] candidates = need == 0 && person >= 0 ? [person] : demand.Candidates;
            Member[] free = [.. candidates.Where(HasRoom).Select(resource => needs.MemberFor(need, resource))];
            Member[] relay = [.. free.DistinctBy(member => hours.OfResources[member.Resource])];
            var alone = free.Select(member => new[] { member });
            return TakesRelays && demand.Durations is null && relay.Length > 1 ? alone.Prepend(relay) : alone;
        }
    }
}

/// <summary>An operation on one machine, where it has needs and takes time.</summary>
/// <param name="Needs">There.</param>
/// <param name="Machine">The machine.</param>
/// <param name="Duration">With the person, or else the shortest.</param>
/// <param name="CanPause">Whether its run can.</param>
/// <param name="Person">On whom the duration depends, if that is settled.</param>
internal readonly record struct Piece(Needs Needs, int Machine, int Duration, bool CanPause, int Person = -1)
{
    /// <summary>All who can meet a need.</summary>
    public Member[] Helpers =>
        Person < 0 ? Needs.Everyone : [Needs.MemberFor(0, Person), .. Needs.Everyone.Where(member => member.Need > 0)];
}
