# Displays, MIME types, binary streams, Base64, retrying and finalizers.
using Base64
line(values...) = println(join(map(repr, values), " "))

struct Shouting <: AbstractDisplay end
Base.display(::Shouting, text::String) = println(uppercase(text))
pushdisplay(Shouting())
display("taken")
display(1.5)
popdisplay()
display("left")
line(showable("text/html", HTML("<p>")), showable("text/html", 1), repr("text/html", HTML("<p>", 1)), string(Text(:plain)))
display(typeof(abs))
line(==(1), foldl(=>, 1:4))

buffer = IOBuffer()
line(write(buffer, Float16(1.5), Int128(-2), 1.0 + 2.0im, [(0x01, 0x0002)]))
seekstart(buffer)
line(read(buffer, Float16), read(buffer, Int128), read(buffer, ComplexF64), read!(buffer, [(0x00, 0x0000)])[1])
line(map(base64encode, ("", "f", "fo", "foo", "foob")), String(base64decode("Zm9v\nYmE=")))

calls = Ref(0)
flaky() = (calls[] += 1) < 3 ? error("not yet") : calls[]
line(retry(flaky; delays=zeros(5))(), collect(ExponentialBackOff(n=3, first_delay=1, factor=4, jitter=0)))

mutable struct Handle
    name::String
end
closing(handle) = println("closing ", handle.name)
early, late = finalizer(closing, Handle("early")), finalizer(closing, Handle("late"))
finalize(early)
finalize(early)
line(WeakRef(late).value === late, WeakKeyDict(late => 1)[late], Base.summarysize(zeros(10)))
