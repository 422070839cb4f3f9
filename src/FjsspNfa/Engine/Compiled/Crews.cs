using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FjsspNfa.Engine.Compiled;

/// <summary>Numbers the crews that a shop's searches come upon, from 1. Safe to use from any thread.</summary>
internal sealed class Crews
{
    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<Member[], Crew>.AlternateLookup<ReadOnlySpan<Member>> known =
        new ConcurrentDictionary<Member[], Crew>(new ByMembers()).GetAlternateLookup<ReadOnlySpan<Member>>();

    private Crew[] byNumber = [new(0, [])];
    private int count = 1;

    public Crew this[int number] => Volatile.Read(ref byNumber)[number];

    /// <summary>Sorts the members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Crew Of(Span<Member> members)
    {
        for (int sorted = 1; sorted < members.Length; sorted++)
        {
            for (int place = sorted; place > 0 && KeyOf(members[place]) < KeyOf(members[place - 1]); place--)
            {
                (members[place], members[place - 1]) = (members[place - 1], members[place]);
            }
        }

        return known.TryGetValue(members, out var crew) ? crew : Add(members);
    }

    private static int KeyOf(Member member) => (member.Need << 16) + member.Resource;

    private Crew Add(ReadOnlySpan<Member> members)
    {
        lock (gate)
        {
            if (known.TryGetValue(members, out var crew))
            {
                return crew;
            }

            Crew[] all = count < byNumber.Length ? byNumber : [.. byNumber, .. new Crew[count]];
            all[count] = crew = new Crew(count++, members.ToArray());
            Volatile.Write(ref byNumber, all);
            return known.Dictionary[crew.Members] = crew;
        }
    }

    private sealed class ByMembers : IEqualityComparer<Member[]>, IAlternateEqualityComparer<ReadOnlySpan<Member>, Member[]>
    {
        public Member[] Create(ReadOnlySpan<Member> alternate) => alternate.ToArray();

        public bool Equals(Member[]? x, Member[]? y) => Equals(x.AsSpan(), y!);

        public bool Equals(ReadOnlySpan<Member> alternate, Member[] other) =>
            MemoryMarshal.AsBytes(alternate).SequenceEqual(MemoryMarshal.AsBytes(other.AsSpan()));

        public int GetHashCode(Member[] obj) => GetHashCode(obj.AsSpan());

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int GetHashCode(ReadOnlySpan<Member> alternate)
        {
            int hash = 0;
            foreach (var member in alternate)
            {
                hash = unchecked((hash * 1_000_003) + KeyOf(member) + (member.First * 7919) + member.Amount);
            }

            return hash;
        }
    }
}
