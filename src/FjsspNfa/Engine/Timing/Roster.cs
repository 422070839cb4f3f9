using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>The roster of a list that is timed from its beginning: one profile for each resource.</summary>
internal sealed class Roster : IRoster
{
    /// <summary>Each step of a profile is copied with every hold, so one of a large capacity forgets sooner.</summary>
    private const int MostSteps = 256;

    /// <summary>Room for three gaps. More were not found to make better plans.</summary>
    private const int SpareSteps = 6;

    private readonly Staff staff;
    private readonly Profile[] profiles;

    /// <summary>It remembers a few gaps of each resource, as a lane does of its machine.</summary>
    public Roster(Staff staff)
        : this(staff, Array.ConvertAll(staff.Capacity, _ => 0))
    {
    }

    /// <summary>It forgets nothing, up to so many holds by resource.</summary>
    public Roster(Staff staff, int[] holds)
    {
        this.staff = staff;
        profiles = [.. holds.Select((count, resource) => count == 0
            ? NewProfile(staff, resource)
            : Profile.WithRoomFor(staff.Booked[resource].Length + (2 * count)))];
        Reset();
    }

    public static Profile NewProfile(Staff staff, int resource) =>
        Profile.WithRoomFor(Math.Min(MostSteps, (2 * staff.Capacity[resource]) + SpareSteps));

    public void Reset()
    {
        for (int resource = 0; resource < profiles.Length; resource++)
        {
            profiles[resource].Begin(staff.Booked[resource]);
        }
    }

    public Profile Before(int resource) => profiles[resource];

    public Profile After(int resource) => profiles[resource];

    public int NextWanted(int resource) => int.MaxValue;
}
