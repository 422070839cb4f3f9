using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>The roster of a list that is timed from its beginning: one profile for each resource.</summary>
internal sealed class Roster : IRoster
{
    /// <summary>Each step of a profile is copied with every hold, so one of a large capacity forgets sooner.</summary>
    private const int MostSteps = 256;

    /// <summary>Room for three gaps. More were not found to make better plans.</summary>
    private const int SpareSteps = 6;

    /// <summary>A service has no rank of its own, so a crew is booked far out of order.</summary>
    private const int StepsOfACrew = 24;

    private readonly Staff staff;
    private readonly Profile[] profiles;

    /// <summary>It has room for these crews' holds, and for a few gaps of each resource as a lane has.</summary>
    public Roster(Staff staff, IEnumerable<Crew?> crews)
    {
        this.staff = staff;
        var holds = new int[staff.Count];
        foreach (var member in crews.SelectMany(crew => crew?.Members ?? []))
        {
            holds[member.Resource]++;
        }

        profiles = [.. holds.Select((count, resource) => count == 0
            ? NewProfile(staff, resource)
            : Profile.WithRoomFor(UsualSteps(staff, resource) + staff.Booked[resource].Length + (2 * count)))];
        Reset();
    }

    /// <summary>If set, it gets each resource that a slot holds or has looked at.</summary>
    public List<int>? Visited { get; set; }

    public static Profile NewProfile(Staff staff, int resource) =>
        Profile.WithRoomFor(UsualSteps(staff, resource));

    public void Reset()
    {
        for (int resource = 0; resource < profiles.Length; resource++)
        {
            profiles[resource].Begin(staff.Booked[resource]);
        }
    }

    public Profile Before(int resource) => profiles[resource];

    public Profile After(int resource)
    {
        Visited?.Add(resource);
        return profiles[resource];
    }

    public int NextWanted(int resource) => int.MaxValue;

    private static int UsualSteps(Staff staff, int resource) =>
        Math.Min(
            MostSteps, (2 * staff.Capacity[resource]) + SpareSteps + (staff.Maintains[resource] ? StepsOfACrew : 0));
}
