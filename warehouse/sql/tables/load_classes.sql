-- The class of driven machine that shaftlock takes for each load class, for makers who class machines.
CREATE TABLE load_classes (
    procedure VARCHAR NOT NULL,
    load_class VARCHAR NOT NULL,
    machine_class VARCHAR NOT NULL
);
